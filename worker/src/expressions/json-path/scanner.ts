import { JsonNumber, type JsonObject, type JsonValue } from '@ganglion/shared/json';
import type { RegexOptions } from '../../java/index.ts';
import { JsonPathError } from './error.ts';

const SPACE = /\s*/y;
const STRING = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/sy;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|(.))/gs;
const CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const NUMBER = /(-?)0*(\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)/y;
const WORD = /(?:true|false|null)\b/y;
const MAX_DEPTH = 100;

/** A position in a path, and the literals that can be read there. */
export class Scanner {
  private depth = 0;

  constructor(
    readonly text: string,
    public at: number = 0,
    /** For the regular expressions in the text. */
    readonly regexOptions: RegexOptions = {},
  ) {}

  /** Consumes what a sticky expression matches right here. */
  match(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text) ?? undefined;
    if (found) this.at = sticky.lastIndex;
    return found;
  }

  /** Like `match`, after any space. */
  token(sticky: RegExp): RegExpExecArray | undefined {
    this.match(SPACE);
    return this.match(sticky);
  }

  /** Consumes `expected`, if it comes after any space. */
  take(expected: string): boolean {
    this.match(SPACE);
    if (!this.text.startsWith(expected, this.at)) return false;
    this.at += expected.length;
    return true;
  }

  expect(expected: string): void {
    if (!this.take(expected)) throw this.expected(`'${expected}'`);
  }

  /** Reads items that commas separate, and the `close` after them. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.take(close)) return items;
    do items.push(this.nested(item));
    while (this.take(','));
    this.expect(close);
    return items;
  }

  /** Paths can be built from a message, so their nesting must not exhaust the stack. */
  nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) throw this.invalid(`it nests deeper than ${MAX_DEPTH} levels`);
    const result = read();
    this.depth--;
    return result;
  }

  string(): string | undefined {
    const found = this.token(STRING);
    if (!found && /['"]/.test(this.text.charAt(this.at))) throw this.invalid('a string is never closed');
    return (found?.[1] ?? found?.[2])?.replace(ESCAPE, (_, code: string | undefined, character: string) =>
      code === undefined ? (CONTROLS[character] ?? character) : String.fromCharCode(Number.parseInt(code, 16)),
    );
  }

  /** JSON, in which strings may also have single quotes. */
  literal(): JsonValue {
    const text = this.string();
    if (text !== undefined) return text;
    const number = this.match(NUMBER);
    if (number) return new JsonNumber(`${number[1]}${number[2]}`);
    const word = this.match(WORD)?.[0];
    if (word) return word === 'null' ? null : word === 'true';
    if (this.take('[')) return this.list(']', () => this.literal());
    if (this.take('{')) return this.object();
    throw this.expected('a path or a value');
  }

  private object(): JsonObject {
    return new Map(
      this.list('}', (): [string, JsonValue] => {
        const key = this.string();
        if (key === undefined) throw this.expected('a key in quotes');
        this.expect(':');
        return [key, this.literal()];
      }),
    );
  }

  expected(what: string): JsonPathError {
    const found = this.at < this.text.length ? `'${this.text[this.at]}'` : 'the end';
    return this.invalid(`expected ${what} but found ${found}`);
  }

  invalid(cause: string, at: number = this.at): JsonPathError {
    return new JsonPathError(`Invalid JSONPath "${this.text}": ${cause} at position ${at + 1}`, at);
  }
}
