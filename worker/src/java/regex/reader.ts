import type { CaseFolding } from './char-set.ts';
import { RegexError } from './error.ts';

const QUOTATION = /\\Q(.*?)(?:\\E|$)|\\./gs;
const SPACE_AND_COMMENTS = /(?:[ \t-\r]|#[^\n\r]*)*/y;

/** A position in a pattern, with the flags that hold there. */
export class PatternReader {
  /** The letters of the flags that are on. */
  flags = '';
  private readonly text: string;
  private at = 0;

  constructor(private readonly pattern: string) {
    this.text = pattern.replace(QUOTATION, (all, quoted: string | undefined) =>
      quoted === undefined ? all : Array.from(quoted, (char) => `\\x{${char.codePointAt(0)?.toString(16)}}`).join(''),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  get folding(): CaseFolding {
    if (!this.has('i')) return 'none';
    return this.has('u') || this.has('U') ? 'unicode' : 'ascii';
  }

  /** The next character that counts, or `''` at the end. */
  peek(): string {
    if (this.has('x')) this.match(SPACE_AND_COMMENTS);
    return this.text.charAt(this.at);
  }

  take(expected: string): boolean {
    this.peek();
    if (!this.text.startsWith(expected, this.at)) return false;
    this.at += expected.length;
    return true;
  }

  /** Consumes what a sticky expression matches right here. */
  match(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text) ?? undefined;
    if (found) this.at = sticky.lastIndex;
    return found;
  }

  codePoint(): number {
    const code = this.text.codePointAt(this.at);
    if (code === undefined) throw this.invalid('it ends too early');
    this.at += String.fromCodePoint(code).length;
    return code;
  }

  invalid(cause: string): RegexError {
    return new RegexError(`Invalid regular expression "${this.pattern}": ${cause}`);
  }
}

export function unsupported(pattern: string, feature: string): RegexError {
  return new RegexError(`Unsupported regular expression "${pattern}": ${feature} cannot be translated`);
}
