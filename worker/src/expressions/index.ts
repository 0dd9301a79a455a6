export * from './compile.ts';
export type * from './expression.ts';
export * from './types.ts';
export * from './values.ts';
