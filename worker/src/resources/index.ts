export * from './data-sources.ts';
export * from './injected.ts';
export * from './keys.ts';
export * from './resource.ts';
