export * from './error.ts';
export * from './path.ts';
