import { XmlError, type XmlPosition } from './error.ts';
import { forbiddenReason, indexOfForbidden, isXmlName, mayBeInName } from './lexical.ts';

const COLON = 0x3a;
const ENTITIES: ReadonlyMap<string, string> = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);
const CHARACTER_REFERENCE = /^#(?:x([0-9a-fA-F]+)|([0-9]+))$/;

/** How many different names a scanner remembers. */
const NAME_SLOTS = 64;

export interface Name {
  /** As written. */
  readonly qualified: string;
  readonly prefix: string;
  readonly local: string;
}

/** A cursor over XML text that reads its smallest parts: names, values and character data. */
export class Scanner {
  readonly text: string;
  at = 0;
  /** Documents repeat a few names many times. Sharing their strings halves what a tree takes. */
  private readonly names: (Name | undefined)[] = new Array(NAME_SLOTS);
  // Each search is remembered until the cursor passes its result, so the text is searched once in all.
  private nextAmpersand = -1;
  private nextCdataEnd = -1;
  private nextLineBreak = -1;
  private line = 0;
  private lineStart = 0;

  constructor(source: string) {
    const text = source.charCodeAt(0) === 0xfeff ? source.slice(1) : source;
    this.text = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    const forbidden = indexOfForbidden(this.text);
    if (forbidden >= 0) this.fail(forbiddenReason(this.text, forbidden), forbidden);
  }

  fail(reason: string, offset: number = this.at): never {
    throw new XmlError(reason, this.positionOf(offset));
  }

  expected(what: string): never {
    const code = this.text.codePointAt(this.at);
    const found = code === undefined ? 'the end of the text' : JSON.stringify(String.fromCodePoint(code));
    this.fail(`expected ${what} but found ${found}`);
  }

  /** Linear over a whole document as long as offsets are asked for in order. */
  positionOf(offset: number): XmlPosition {
    if (offset < this.lineStart) [this.line, this.nextLineBreak] = [0, -1];
    while (this.nextLineBreak < offset) {
      this.line++;
      this.lineStart = this.nextLineBreak + 1;
      this.nextLineBreak = this.find('\n', this.lineStart);
    }
    return { line: this.line, column: offset - this.lineStart + 1 };
  }

  /** Like `indexOf`, but gives the text's length when there is no match. */
  find(part: string, from: number): number {
    const index = this.text.indexOf(part, from);
    return index < 0 ? this.text.length : index;
  }

  /** The code unit at an offset, or -1 past the end. */
  codeAt(offset: number): number {
    return offset < this.text.length ? this.text.charCodeAt(offset) : -1;
  }

  skip(part: string): boolean {
    const found = this.text.startsWith(part, this.at);
    if (found) this.at += part.length;
    return found;
  }

  /** Moves past white space and gives the code unit that follows. */
  skipSpace(): number {
    let code = this.codeAt(this.at);
    while (code === 0x20 || code === 0x0a || code === 0x09) code = this.codeAt(++this.at);
    return code;
  }

  /** The text up to `terminator`, which is consumed too. */
  readUntil(terminator: string, what: string): string {
    const end = this.text.indexOf(terminator, this.at);
    if (end < 0) this.fail(`${what} is never closed with ${terminator}`);
    const value = this.text.slice(this.at, end);
    this.at = end + terminator.length;
    return value;
  }

  /** A name with or without a prefix. */
  readName(what: string): Name {
    const { text, at: start } = this;
    let end = start;
    let colon = -1;
    let hash = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (mayBeInName(code)) hash = (hash * 31 + code) | 0;
      else if (code === COLON && colon < 0) colon = end - start;
      else break;
    }
    if (end === start) this.expected(what);
    const qualified = text.slice(start, end);
    const slot = hash & (NAME_SLOTS - 1);
    let name = this.names[slot];
    if (name?.qualified !== qualified) {
      name = { qualified, prefix: colon < 0 ? '' : qualified.slice(0, colon), local: qualified.slice(colon + 1) };
      if (!isXmlName(name.local) || (colon >= 0 && !isXmlName(name.prefix)))
        this.fail(`"${qualified}" is not a valid XML name`);
      this.names[slot] = name;
    }
    this.at = end;
    return name;
  }

  /** Character data from the cursor to `end`. */
  readText(end: number): string {
    const start = this.at;
    if (this.nextCdataEnd < start) this.nextCdataEnd = this.find(']]>', start);
    if (this.nextCdataEnd < end) this.fail('"]]>" must be written as "]]&gt;" in text', this.nextCdataEnd);
    this.at = end;
    return this.expand(this.text.slice(start, end), start);
  }

  readAttributeValue(): string {
    const quote = this.skipSpace();
    if (quote !== 0x22 && quote !== 0x27) this.expected('an attribute value in quotes');
    const { text } = this;
    const start = this.at + 1;
    let hasBreaks = false;
    for (let end = start; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === quote) {
        this.at = end + 1;
        const raw = text.slice(start, end);
        return this.expand(hasBreaks ? raw.replace(/[\t\n]/g, ' ') : raw, start);
      }
      if (code === 0x3c) this.fail('"<" must be written as "&lt;" in an attribute value', end);
      if (code < 0x20) hasBreaks = true;
    }
    this.fail('the attribute value is never closed');
  }

  /** Replaces the references in `raw`, which stands at `offset`. */
  private expand(raw: string, offset: number): string {
    if (this.nextAmpersand < offset) this.nextAmpersand = this.find('&', offset);
    if (this.nextAmpersand >= offset + raw.length) return raw;
    let expanded = '';
    let from = 0;
    for (let start = this.nextAmpersand - offset; start >= 0; start = raw.indexOf('&', from)) {
      const end = raw.indexOf(';', start);
      const name = end < 0 ? '' : raw.slice(start + 1, end);
      expanded += raw.slice(from, start) + (ENTITIES.get(name) ?? this.character(name, offset + start));
      from = end + 1;
    }
    return expanded + raw.slice(from);
  }

  private character(reference: string, offset: number): string {
    const [, hex, decimal] = CHARACTER_REFERENCE.exec(reference) ?? [];
    if (hex === undefined && decimal === undefined) {
      if (!isXmlName(reference)) this.fail('"&" must be written as "&amp;"', offset);
      this.fail(`the entity &${reference}; is not one of XML's five; write the character itself`, offset);
    }
    const code = hex === undefined ? Number(decimal) : Number.parseInt(hex, 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : '\0';
    if (indexOfForbidden(character) >= 0) this.fail(`XML cannot hold the character &${reference};`, offset);
    return character;
  }
}
