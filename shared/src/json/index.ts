export * from './error.ts';
export * from './number.ts';
export * from './operations.ts';
export * from './parse.ts';
export * from './stringify.ts';
export * from './value.ts';
