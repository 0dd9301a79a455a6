import type { Message } from '@ganglion/shared/message';
import type { Site } from '../../../compiler/index.ts';
import { placeholderEnd } from '../../../expressions/index.ts';
import { Fault } from '../../../runtime/index.ts';
import { type Argument, expressionArgument } from './argument.ts';

export type Render = (message: Message) => string;

/** Writes a value so that it is right for one place in a format. */
export type Encoder = (text: string, message: Message) => string;

/** A placeholder, and where it stands in its format. */
export interface Hole {
  readonly argument: Argument;
  readonly start: number;
  readonly end: number;
}

/** What placeholders need to know about a media type. */
export interface Syntax {
  /** The source of an inline expression, from how the format spells it. */
  unescape(text: string): string;
  /** @param outline The format with its placeholders blanked out. */
  encoders(outline: string, site: Site): (hole: Hole) => Encoder;
}

/** Each `${…}` in a format, and each match of `other` outside those. */
export function* placeholdersIn(
  format: string,
  other: RegExp,
): Generator<{ text: string; start: number; end: number }> {
  const opening = new RegExp(`\\$\\{|${other.source}`, 'g');
  for (let match = opening.exec(format); match; match = opening.exec(format)) {
    const start = match.index;
    const end = match[0] === '${' ? placeholderEnd(format, start) : opening.lastIndex;
    if (end === undefined) continue;
    opening.lastIndex = end;
    yield { text: format.slice(start, end), start, end };
  }
}

export const TEXT_SYNTAX: Syntax = { unescape: (text) => text, encoders: () => () => (text) => text };

function inlineArgument(source: string, site: Site): Argument | undefined {
  try {
    return expressionArgument(source, site);
  } catch (error) {
    if (site.dialect.invalidPlaceholderIsText) return undefined;
    throw error;
  }
}

/** Compiles a format that holds `$1` and `${…}`. */
export function compilePlaceholders(format: string, args: readonly Argument[], syntax: Syntax, site: Site): Render {
  const holes: Hole[] = [];
  for (const { text: placeholder, start, end } of placeholdersIn(format, /\$\d+/)) {
    const isInline = placeholder.startsWith('${');
    const argument = isInline
      ? inlineArgument(syntax.unescape(placeholder), site)
      : args[Number(placeholder.slice(1)) - 1];
    if (argument) holes.push({ argument, start, end });
    if (argument || isInline) continue;
    const problem = `the format has ${placeholder}, but there is no such argument`;
    site.warn('unmatched-placeholder', problem);
    if (!site.dialect.missingArgumentFaults) break;
    return () => {
      throw new Fault(`Cannot build the payload: ${problem}`);
    };
  }
  return compileHoles(format, holes, syntax, site);
}

/** Splits a format once, so that filling it is only evaluating and joining. */
export function compileHoles(format: string, holes: readonly Hole[], syntax: Syntax, site: Site): Render {
  const outline = holes.reduce(
    (text, { start, end }) => text.slice(0, start).padEnd(end, '_') + text.slice(end),
    format,
  );
  const encoderFor = syntax.encoders(outline, site);
  const head = format.slice(0, holes[0]?.start);
  const parts = holes.map((hole, index) => ({
    read: hole.argument.text,
    encode: encoderFor(hole),
    tail: format.slice(hole.end, holes[index + 1]?.start),
  }));
  return (message) => {
    let result = head;
    for (const { read, encode, tail } of parts) result += encode(read(message), message) + tail;
    return result;
  };
}

/** Finds the token, such as a string or a tag, that a hole stands inside. */
export function enclosingTokens(outline: string, token: RegExp): (hole: Hole) => string | undefined {
  const tokens = [...outline.matchAll(token)];
  return ({ start }) => tokens.find(({ 0: text, index }) => index < start && start < index + text.length)?.[0];
}
