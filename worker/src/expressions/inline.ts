/** Text with expressions in it. */

import type { Message } from '@ganglion/shared/message';
import { ConfigError, type Site, type ValueType } from '../compiler/index.ts';
import { compileExpression } from './compile.ts';
import type { Expression } from './expression.ts';

/** Literal text and placeholders in turn, for a caller that escapes what it fills in. */
export type InlinePart = string | Expression;

export interface InlineText {
  readonly parts: readonly InlinePart[];
  /** With each placeholder's text filled in as it is. */
  text(message: Message): string;
}

/** Compiles text with `${…}` placeholders. */
function compileInlineText(source: string, site: Site): InlineText {
  return inlineTextOf(split(source, '${', (placeholder) => compileExpression(placeholder, site)));
}

export const inlineText: ValueType<InlineText> = { name: 'text with ${…}', parse: compileInlineText };

/** Compiles a JSONPath's `{expression}` parts. Undefined if it has none. */
export function compileBraced(source: string, site: Site): InlineText['text'] | undefined {
  if (!source.includes('{')) return undefined;
  // Other braces are the path's own: a regular expression's `{2,3}`, or an object in a filter.
  const parts = split(source, '{', (braced) =>
    /^\{\s*(?:[$/]|[\w:-]+\()/.test(braced) ? compileExpression(braced.slice(1, -1), site) : braced,
  );
  return parts.some((part) => typeof part !== 'string') ? inlineTextOf(parts).text : undefined;
}

function inlineTextOf(parts: readonly InlinePart[]): InlineText {
  return {
    parts,
    text(message) {
      let text = '';
      for (const part of parts) text += typeof part === 'string' ? part : (part.text(message) ?? '');
      return text;
    },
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
