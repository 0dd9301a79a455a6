import { FreeMarkerError } from '../error.ts';
import { type NodeQuery, nodeQueries } from '../xml.ts';

const SPACE = /(?:\s|<#--.*?-->)*/sy;
export const IDENTIFIER = /[\p{L}_$@](?:[\p{L}\p{N}_$@]|\\[-.:])*/uy;

/** A place in a template's text, with what its header has declared. */
export class Scanner {
  at = 0;
  /** Directly inside a tag, `>` ends the tag instead of comparing. */
  inTag = false;

  constructor(
    readonly text: string,
    public nodeQuery: (key: string) => NodeQuery = nodeQueries(new Map()),
  ) {}

  get line(): number {
    return this.text.slice(0, this.at).split('\n').length;
  }

  /** Takes what a sticky pattern matches right here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Takes a token, after any white space. */
  take(token: string | RegExp): string | undefined {
    const start = this.at;
    this.match(SPACE);
    if (typeof token !== 'string') {
      const found = this.match(token)?.[0];
      if (found !== undefined) return found;
    } else if (this.text.startsWith(token, this.at)) {
      this.at += token.length;
      return token;
    }
    this.at = start;
    return undefined;
  }

  sees(token: string | RegExp): boolean {
    const start = this.at;
    const found = this.take(token);
    this.at = start;
    return found !== undefined;
  }

  expect(token: string | RegExp, name: string = `"${token}"`): string {
    return this.take(token) ?? this.fail(name);
  }

  name(): string {
    return this.expect(IDENTIFIER, 'a name').replaceAll('\\', '');
  }

  /** Reads something between brackets of any kind, whose opening has been taken. */
  enclosed<T>(close: string, read: () => T): T {
    const { inTag } = this;
    this.inTag = false;
    const result = read();
    this.expect(close);
    this.inTag = inTag;
    return result;
  }

  list<T>(close: string, read: () => T): T[] {
    return this.enclosed(close, () => {
      const items: T[] = [];
      for (; !this.sees(close); this.take(',')) items.push(read());
      return items;
    });
  }

  fail(wanted: string): never {
    const found = this.text.slice(this.at).trimStart().slice(0, 20);
    throw new FreeMarkerError(`expected ${wanted}, but found ${found ? JSON.stringify(found) : 'the end'}`);
  }
}

/** `upperCase` is another spelling of `upper_case`. */
export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
