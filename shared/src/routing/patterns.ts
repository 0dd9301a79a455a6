import { isUnder, pathOf, withoutTrailingSlashes } from './target.ts';
import { matchUriTemplate, type UriTemplate } from './uri-template.ts';

/** Which of an API's paths a resource serves. */
export type PathPattern =
  { readonly kind: 'exact' | 'prefix' | 'extension'; readonly text: string } | UriTemplate | { readonly kind: 'any' };

export function parseUrlMapping(mapping: string): PathPattern {
  if (mapping.endsWith('/*')) return { kind: 'prefix', text: mapping.slice(0, -2) };
  if (mapping.startsWith('*.')) return { kind: 'extension', text: mapping.slice(1) };
  return { kind: 'exact', text: withoutTrailingSlashes(mapping) };
}

const PRECEDENCE: readonly PathPattern['kind'][] = ['exact', 'prefix', 'extension', 'template', 'any'];

/** Sorts patterns into the order in which they are tried. */
export function byPrecedence(a: PathPattern, b: PathPattern): number {
  if (a.kind === 'prefix' && b.kind === 'prefix') return b.text.length - a.text.length;
  return PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind);
}

/** `target` is what follows the API's context and version. */
export function matchesPattern(pattern: PathPattern, target: string): boolean {
  switch (pattern.kind) {
    case 'exact':
      return withoutTrailingSlashes(pathOf(target)) === pattern.text;
    case 'prefix':
      return isUnder(target, pattern.text);
    case 'extension':
      return pathOf(target).endsWith(pattern.text);
    case 'template':
      return matchUriTemplate(pattern, target) !== undefined;
    case 'any':
      return true;
  }
}
