export { type PathPattern, parseUrlMapping } from './patterns.ts';
export * from './router.ts';
export * from './routes.ts';
export * from './target.ts';
export * from './templates.ts';
export * from './uri-template.ts';
