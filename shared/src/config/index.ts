export * from './diagnostic.ts';
export * from './limits.ts';
export * from './project.ts';
export * from './properties.ts';
