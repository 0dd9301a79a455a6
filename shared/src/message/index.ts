export * from './body.ts';
export * from './flow.ts';
export * from './headers.ts';
export * from './http.ts';
export * from './message.ts';
export * from './operation-scope.ts';
export * from './value.ts';
