import { JsonError } from './error.ts';
import { JsonNumber, type JsonObject, type JsonValue } from './value.ts';

const DEFAULT_MAX_JSON_DEPTH = 1000;

export interface ParseJsonOptions {
  /** How many objects and arrays may enclose each other. */
  readonly maxDepth?: number;
}

/** Parses RFC 8259 JSON, keeping digits and key order. Of a repeated key, the last value counts. */
export function parseJson(text: string, options?: ParseJsonOptions): JsonValue {
  return new Parser(text, options?.maxDepth ?? DEFAULT_MAX_JSON_DEPTH).document();
}

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const UPPER_E = 0x45;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const LOWER_E = 0x65;
const LOWER_F = 0x66;
const LOWER_N = 0x6e;
const LOWER_T = 0x74;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const BYTE_ORDER_MARK = 0xfeff;
const END = -1;

const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

class Parser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly maxDepth: number,
  ) {}

  document(): JsonValue {
    if (this.peek() === BYTE_ORDER_MARK) this.at++;
    const value = this.value(0);
    if (this.skipSpace() !== END) throw this.expected('the end of the text');
    return value;
  }

  private value(depth: number): JsonValue {
    const code = this.skipSpace();
    switch (code) {
      case QUOTE:
        return this.string();
      case OPEN_BRACE:
        return this.object(depth + 1);
      case OPEN_BRACKET:
        return this.array(depth + 1);
      case LOWER_T:
        return this.word('true', true);
      case LOWER_F:
        return this.word('false', false);
      case LOWER_N:
        return this.word('null', null);
      default:
        if (code === MINUS || isDigit(code)) return this.number();
        throw this.expected('a value');
    }
  }

  private object(depth: number): JsonObject {
    const object: JsonObject = new Map();
    if (this.opensEmpty(depth, CLOSE_BRACE)) return object;
    do {
      if (this.skipSpace() !== QUOTE) throw this.expected('a key in double quotes');
      const key = this.string();
      if (this.skipSpace() !== COLON) throw this.expected("':'");
      this.at++;
      object.set(key, this.value(depth));
    } while (this.continues(CLOSE_BRACE));
    return object;
  }

  private array(depth: number): JsonValue[] {
    const array: JsonValue[] = [];
    if (this.opensEmpty(depth, CLOSE_BRACKET)) return array;
    do array.push(this.value(depth));
    while (this.continues(CLOSE_BRACKET));
    return array;
  }

  private opensEmpty(depth: number, close: number): boolean {
    if (depth > this.maxDepth) {
      throw new JsonError(`JSON is nested deeper than the limit of ${this.maxDepth} levels ${this.position()}`, true);
    }
    this.at++;
    if (this.skipSpace() !== close) return false;
    this.at++;
    return true;
  }

  private continues(close: number): boolean {
    const code = this.skipSpace();
    if (code !== COMMA && code !== close) throw this.expected(`',' or '${String.fromCharCode(close)}'`);
    this.at++;
    return code === COMMA;
  }

  private string(): string {
    const { text } = this;
    const start = this.at;
    let escaped = false;
    let at = start + 1;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.at = at + 1;
        return escaped ? JSON.parse(text.slice(start, at + 1)) : text.slice(start + 1, at);
      }
      if (code === BACKSLASH) {
        ESCAPE.lastIndex = at;
        if (!ESCAPE.test(text)) throw this.invalid(`a string holds the unknown escape ${text.slice(at, at + 2)}`, at);
        at = ESCAPE.lastIndex;
        escaped = true;
      } else if (code < SPACE) {
        throw this.invalid(`a string holds an unescaped ${describe(code)}`, at);
      } else {
        at++;
      }
    }
    throw this.invalid('a string is never closed', start);
  }

  private number(): JsonNumber {
    const start = this.at;
    if (this.peek() === MINUS) this.at++;
    if (this.peek() === ZERO) {
      this.at++;
      if (isDigit(this.peek())) throw this.invalid('a number has a leading zero', start);
    } else {
      this.digits();
    }
    if (this.peek() === DOT) {
      this.at++;
      this.digits();
    }
    if (this.peek() === LOWER_E || this.peek() === UPPER_E) {
      this.at++;
      if (this.peek() === PLUS || this.peek() === MINUS) this.at++;
      this.digits();
    }
    return new JsonNumber(this.text.slice(start, this.at));
  }

  private digits(): void {
    if (!isDigit(this.peek())) throw this.expected('a digit');
    do this.at++;
    while (isDigit(this.peek()));
  }

  private word(word: string, value: JsonValue): JsonValue {
    if (!this.text.startsWith(word, this.at)) throw this.expected('a value');
    this.at += word.length;
    return value;
  }

  private peek(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : END;
  }

  /** Moves to the next character that counts, and returns it. */
  private skipSpace(): number {
    for (; ; this.at++) {
      const code = this.peek();
      if (code !== SPACE && code !== LINE_FEED && code !== RETURN && code !== TAB) return code;
    }
  }

  private expected(what: string): JsonError {
    return this.invalid(`expected ${what} but found ${describe(this.text.codePointAt(this.at) ?? END)}`, this.at);
  }

  private invalid(cause: string, at: number): JsonError {
    this.at = at;
    return new JsonError(`Invalid JSON: ${cause} ${this.position()}`);
  }

  private position(): string {
    let line = 1;
    let lineStart = 0;
    for (let at = 0; at < this.at; at++) {
      if (this.text.charCodeAt(at) !== LINE_FEED) continue;
      line++;
      lineStart = at + 1;
    }
    return `at line ${line}, column ${this.at - lineStart + 1}`;
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

function describe(code: number): string {
  if (code === END) return 'the end of the text';
  if (code < SPACE) return `control character U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return `'${String.fromCodePoint(code)}'`;
}
