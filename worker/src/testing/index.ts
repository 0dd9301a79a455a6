/** Runs configurations inside a test, with no socket in front. Whatever these start ends with the test. */
export * from './backend.ts';
export * from './databases.ts';
export * from './deployment.ts';
export * from './endpoints.ts';
export * from './expressions.ts';
export * from './scripts.ts';
export * from './services.ts';
export * from './state.ts';
