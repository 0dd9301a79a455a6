import type { HoleKind } from './parser.ts';

export interface LiteralReader {
  /** Parses the expression in the braces that open at `brace`, and returns the position after them. */
  hole(brace: number): number;
  fail(position: number, message: string): never;
}

export interface ScannedLiteral {
  readonly markup: string[];
  readonly kinds: HoleKind[];
  readonly end: number;
}

/** Markup in which braces and tags are plain text. */
const OPAQUE = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

/** Finds the end of the XML literal at `start`, and cuts it at its `{…}` holes. */
export function scanLiteral(input: string, start: number, reader: LiteralReader): ScannedLiteral {
  const markup: string[] = [];
  const kinds: HoleKind[] = [];
  /** The names of the open elements. A computed one is `undefined`. */
  const open: (string | undefined)[] = [];
  let at = start;
  let cut = start;

  function hole(kind: HoleKind): void {
    markup.push(input.slice(cut, at));
    kinds.push(kind);
    at = cut = reader.hole(at);
  }

  function skipPast(closer: string, from: number): void {
    const found = input.indexOf(closer, from);
    if (found < 0) reader.fail(at, `the XML literal lacks a closing ${closer}`);
    at = found + closer.length;
  }

  function tag(): void {
    const begin = at;
    const holesBefore = kinds.length;
    while (input[at] !== '>') {
      const character = input[at];
      if (character === undefined) reader.fail(begin, 'a tag of the XML literal is not closed');
      if (character === '"' || character === "'") skipPast(character, at + 1);
      else if (character === '{') hole(/=\s*$/.test(input.slice(cut, at)) ? 'attribute' : 'tag');
      else at++;
    }
    const text = input.slice(begin, ++at);
    const name = kinds[holesBefore] === 'tag' ? undefined : /^<\/?([^\s/>]*)/.exec(text)?.[1];
    if (text.startsWith('</')) close(name, begin);
    else if (!text.endsWith('/>')) open.push(name);
  }

  function close(name: string | undefined, position: number): void {
    if (open.length === 0) reader.fail(position, 'an XML literal cannot start with an end tag');
    const expected = open.pop();
    if (name !== undefined && expected !== undefined && name !== expected) {
      reader.fail(position, `</${name}> does not close <${expected}>`);
    }
  }

  do {
    const opaque = OPAQUE.find(([opener]) => input.startsWith(opener, at));
    if (opaque) skipPast(opaque[1], at + opaque[0].length);
    else if (input[at] === '<') tag();
    else if (input[at] === '{') hole('content');
    else if (at++ >= input.length) reader.fail(start, `<${open.at(-1) ?? '…'}> in the XML literal is not closed`);
  } while (open.length > 0);

  markup.push(input.slice(cut, at));
  return { markup, kinds, end: at };
}
