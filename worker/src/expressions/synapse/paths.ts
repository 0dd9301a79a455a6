/** The JSONPath after a root. Its indexes and filters may hold expressions of their own. */

import type { Limits } from '@ganglion/shared/config';
import { type JsonValue, stringifyJson } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import { compileJsonPath, type JsonPath } from '../json-path/index.ts';
import { remembering } from '../remembering.ts';
import { NAME, type SourceReader } from './reader.ts';
import { present, type Term } from './term.ts';

export interface Grammar {
  readonly reader: SourceReader;
  expression(): Term;
  /** A root or a call, if one begins here. */
  reference(): Term | undefined;
}

const STEP = new RegExp(`\\.\\.?(?:\\*|${NAME.source}(?:\\(\\))?)`, 'uy');
const BRACKET = /\.{0,2}\[/y;

/** What a filter holds that is JSONPath's own: strings, regular expressions, member names, words and signs. */
const FILTER_TOKEN = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|=~\s*\/(?:[^/\\]|\\.)*\/\w*|\.?[\p{L}\p{N}_-]+|./suy;

/** Reads as many steps as follow. The path is known at load unless a step holds an expression. */
export function parsePath(grammar: Grammar, limits: Limits): JsonPath | ((message: Message) => JsonPath) {
  const { reader } = grammar;
  const parts: (string | Term)[] = ['$'];
  for (;;) {
    const step = reader.match(STEP) ?? reader.match(BRACKET);
    if (!step) break;
    parts.push(step[0]);
    if (step[0].endsWith('[')) parts.push(...(reader.take('?') ? filter(grammar) : selectors(grammar)), ']');
  }
  // A value goes in as a JSON literal, so no text in it can change what the path means.
  const write = (value: (term: Term) => JsonValue): string =>
    parts.map((part) => (typeof part === 'string' ? part : stringifyJson(value(part)))).join('');
  const compile = remembering((source) => compileJsonPath(source, limits));
  if (parts.every((part) => typeof part === 'string' || part.constant !== undefined)) {
    return compile(write((term) => term.constant ?? null));
  }
  return (message) => compile(write((term) => present(term.value(message), 'a path')));
}

/** Up to and including the `]`. */
function selectors(grammar: Grammar): (string | Term)[] {
  const parts: (string | Term)[] = [];
  while (!grammar.reader.take(']')) parts.push(grammar.reader.token(/[*,:]/y)?.[0] ?? grammar.expression());
  return parts;
}

function filter(grammar: Grammar): (string | Term)[] {
  const { reader } = grammar;
  const parts: (string | Term)[] = ['?'];
  for (let depth = 0; ; ) {
    const part = grammar.reference() ?? reader.match(FILTER_TOKEN)?.[0];
    if (part === undefined) throw reader.expected("']'");
    if (part === '[') depth++;
    else if (part === ']' && depth-- === 0) return parts;
    parts.push(part);
  }
}
