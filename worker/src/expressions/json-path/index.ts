export * from './error.ts';
export * from './path.ts';
export type { JsonLocation } from './steps.ts';
