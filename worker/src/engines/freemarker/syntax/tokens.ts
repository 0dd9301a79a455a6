import { FreeMarkerError, unsupported } from '../error.ts';
import type { Evaluate } from '../run.ts';
import { parseExpression } from './expression.ts';
import type { Scanner } from './scanner.ts';

interface TextToken {
  readonly kind: 'text';
  text: string;
}

interface Interpolation {
  readonly kind: 'interpolation';
  readonly start: number;
}

/** `<#list …>` has the name `list`, `</#list>` the name `/list`, and `<@row …>` the name `@`. */
export interface Tag {
  readonly kind: 'tag';
  readonly name: string;
  /** Where its parameters begin. */
  readonly start: number;
  readonly selfClosing: boolean;
}

export type Token = TextToken | Interpolation | Tag;

const TEXT = /(?:[^$<]+|\$(?!\{)|<(?!\/?(?:#[A-Za-z]|@)|#--))+/y;
const COMMENT = /<#--.*?-->/sy;
const UNPARSED = /<#no[pP]arse\s*>(.*?)<\/#no[pP]arse\s*>/sy;
const TAG_NAME = /<(\/?)(?:#(\w+)|@)/y;
const PARAMETER_PART = /r?"(?:[^"\\]|\\.)*"|r?'(?:[^'\\]|\\.)*'|->|./sy;

export function parseInterpolation(scanner: Scanner): Evaluate {
  return scanner.enclosed('}', () => parseExpression(scanner));
}

/** Moves past the `>` that ends a tag or the `}` that ends an interpolation. */
function skipTo(end: string, scanner: Scanner): void {
  const start = scanner.at;
  for (let depth = 0; ; ) {
    const part = scanner.match(PARAMETER_PART)?.[0];
    if (part === end && depth === 0) return;
    if (part === undefined) {
      scanner.at = start;
      throw new FreeMarkerError(`"${end}" is missing`);
    }
    if ('([{'.includes(part)) depth++;
    else if (')]}'.includes(part)) depth--;
  }
}

function nextToken(scanner: Scanner): Token {
  const text = scanner.match(UNPARSED)?.[1] ?? scanner.match(TEXT)?.[0];
  if (text !== undefined) return { kind: 'text', text };
  if (scanner.match(COMMENT)) return { kind: 'tag', name: '--', start: scanner.at, selfClosing: true };
  if (scanner.match(/\$\{/y)) {
    const start = scanner.at;
    skipTo('}', scanner);
    return { kind: 'interpolation', start };
  }
  const [, slash, name = '@'] = scanner.match(TAG_NAME) ?? scanner.fail('the end of a comment');
  const start = scanner.at;
  skipTo('>', scanner);
  return { kind: 'tag', name: slash + name.toLowerCase(), start, selfClosing: scanner.text[scanner.at - 2] === '/' };
}

/** A line that holds only tags leaves nothing behind, and `<#t>`, `<#lt>` and `<#rt>` trim theirs. */
function trimLine(line: readonly Token[]): void {
  const has = (name: string): boolean => line.some((token) => token.kind === 'tag' && token.name === name);
  const first = line.findIndex(({ kind }) => kind === 'tag');
  const last = line.findLastIndex(({ kind }) => kind === 'tag');
  if (first < 0 || has('nt')) return;
  const onlyTags = line.every(
    (token, index) =>
      token.kind === 'tag' || (token.kind === 'text' && (index < first || index > last) && token.text.trim() === ''),
  );
  const [head, tail] = [line[0], line.at(-1)];
  if (head?.kind === 'text' && (onlyTags || has('t') || has('lt'))) head.text = head.text.trimStart();
  if (tail?.kind === 'text' && (onlyTags || has('t') || has('rt'))) tail.text = tail.text.trimEnd();
}

/** Splits a template at its tags and interpolations, and strips the white space that only lays the tags out. */
export function tokenize(scanner: Scanner): Token[] {
  if (/^\s*\[#ftl/.test(scanner.text)) throw unsupported('the square-bracket syntax');
  const lines: Token[][] = [[]];
  while (scanner.at < scanner.text.length) {
    const token = nextToken(scanner);
    const pieces: Token[] =
      token.kind === 'text' ? token.text.split(/(?<=\n)/).map((text) => ({ kind: 'text', text })) : [token];
    for (const piece of pieces) {
      lines.at(-1)?.push(piece);
      if (piece.kind === 'text' && piece.text.endsWith('\n')) lines.push([]);
    }
  }
  lines.forEach(trimLine);
  return lines.flat().filter((token) => token.kind !== 'tag' || !/^(--|[lrn]?t)$/.test(token.name));
}
