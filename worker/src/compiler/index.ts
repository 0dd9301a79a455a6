/** What a mediator or an artifact is declared with. */
export * from './catalog.ts';
export * from './declaration.ts';
export * from './errors.ts';
export * from './fields.ts';
export * from './site.ts';
export * from './suggest.ts';
export * from './types.ts';
