export { type Argument, argument } from './argument.ts';
export * from './compile.ts';
export type { DynamicText, Expression, NodesResult, Result } from './expression.ts';
export { compileInlineText, type InlinePart, type InlineText, inlineText, placeholderEnd } from './inline.ts';
export { remembering } from './remembering.ts';
export { noteName, type ScopeName, scopeReader } from './scopes.ts';
export * from './typed-values.ts';
export * from './types.ts';
export * from './values.ts';
