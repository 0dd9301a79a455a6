/** Text with expressions in it. */

import type { Message } from '@ganglion/shared/message';
import { ConfigError, type Site, type ValueType } from '../compiler/index.ts';
import { compileExpression } from './compile.ts';
import type { Expression } from './expression.ts';

type InlinePart = string | Expression;

/** Gives the text with each placeholder's own filled in as it is. */
type InlineText = (message: Message) => string;

export const inlineText: ValueType<InlineText> = {
  name: 'text with ${…}',
  parse: (source, site) => joined(split(source, '${', (placeholder) => compileExpression(placeholder, site))),
};

/** Compiles a JSONPath's `{expression}` parts. Undefined if it has none. */
export function compileBraced(source: string, site: Site): InlineText | undefined {
  if (!source.includes('{')) return undefined;
  // Other braces are the path's own: a regular expression's `{2,3}`, or an object in a filter.
  const parts = split(source, '{', (braced) =>
    /^\{\s*(?:[$/]|[\w:-]+\()/.test(braced) ? compileExpression(braced.slice(1, -1), site) : braced,
  );
  return parts.some((part) => typeof part !== 'string') ? joined(parts) : undefined;
}

function joined(parts: readonly InlinePart[]): InlineText {
  return (message) => {
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : (part.text(message) ?? '');
    return text;
  };
}

function split(source: string, opening: string, compile: (placeholder: string) => InlinePart): InlinePart[] {
  const parts: InlinePart[] = [];
  let done = 0;
  for (let start = source.indexOf(opening); start >= 0; start = source.indexOf(opening, done)) {
    const end = placeholderEnd(source, start);
    if (end === undefined) {
      if (opening === '{') break;
      throw new ConfigError('invalid-value', `the placeholder ${source.slice(start, start + 40)} is never closed`);
    }
    parts.push(source.slice(done, start), compile(source.slice(start, end)));
    done = end;
  }
  return [...parts, source.slice(done)].filter((part) => part !== '');
}

/** The index after the brace that closes the one at `start`. Braces inside quotes do not count. */
export function placeholderEnd(source: string, start: number): number | undefined {
  const tokens = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[{}]/gs;
  tokens.lastIndex = start;
  let depth = 0;
  for (const { 0: token, index } of source.matchAll(tokens)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return index + 1;
  }
  return undefined;
}
