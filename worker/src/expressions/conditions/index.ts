export * from './condition.ts';
export * from './uri.ts';
