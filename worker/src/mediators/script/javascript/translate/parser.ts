/** JavaScript with the syntax of E4X (ECMA-357), as an extension of acorn. */

import { type Expression, type Node, type Options, Parser, type Program, TokenType, tokTypes } from 'acorn';
import { scanLiteral } from './literal.ts';

/** What follows a dot, such as `@id`, `*` or `ns::name`. Inside a filter it can stand alone. */
export interface XmlSelector extends Node {
  type: 'XmlSelector';
  descendants: boolean;
  attribute: boolean;
  /** `'*'` is any namespace. */
  namespace?: Expression | '*';
  name: Expression | string;
}

export interface XmlFilter extends Node {
  type: 'XmlFilter';
  list: Expression;
  test: Expression;
}

/** Where in the markup a `{…}` stands, which decides how its value is escaped. */
export type HoleKind = 'tag' | 'attribute' | 'content';

export interface XmlLiteral extends Node {
  type: 'XmlLiteral';
  /** The markup around the holes: one more than there are holes. */
  markup: string[];
  kinds: HoleKind[];
  holes: Expression[];
}

export interface XmlDefaultNamespace extends Node {
  type: 'XmlDefaultNamespace';
  namespace: Expression;
}

export type XmlSyntax = XmlSelector | XmlFilter | XmlLiteral | XmlDefaultNamespace;

/** The members that acorn offers to extensions but leaves out of its types. */
declare class ParserInternals {
  constructor(options: Options, input: string);
  input: string;
  pos: number;
  start: number;
  end: number;
  type: TokenType;
  parse(): Program;
  next(): void;
  nextToken(): void;
  eat(type: TokenType): boolean;
  expect(type: TokenType): void;
  semicolon(): void;
  unexpected(): never;
  raise(position: number, message: string): never;
  finishOp(type: TokenType, size: number): void;
  finishToken(type: TokenType, value?: string): void;
  getTokenFromCode(code: number): void;
  startNodeAt(position: number): Node;
  finishNode<T extends Node>(node: T, type: string): T;
  parseIdent(allowKeywords: boolean): Expression & { name: string };
  parseExpression(): Expression;
  parseParenExpression(): Expression;
  parseStatement(...rest: unknown[]): Node;
  parseForStatement(node: Node): Node;
  parseExprAtom(...rest: unknown[]): Node;
  parseSubscript(base: Expression, start: number, ...rest: unknown[]): Node;
}

const LabelledToken = TokenType as new (label: string) => TokenType;
const AT = new LabelledToken('@');
const TWO_DOTS = new LabelledToken('..');
const TWO_COLONS = new LabelledToken('::');

const SELECTOR_AHEAD = /\s*(?:[@*]|[\p{ID_Continue}$]+\s*::)/uy;
const QUALIFIER_AHEAD = /\s*::/y;
const FILTER_AHEAD = /\s*\(/y;
const EACH_AHEAD = /\s+each\s*\(/y;
const DEFAULT_NAMESPACE_AHEAD = /\s+xml\s+namespace\s*=/y;

class E4xParser extends (Parser as unknown as typeof ParserInternals) {
  override getTokenFromCode(code: number): void {
    const { input, pos } = this;
    if (input[pos] === '@') this.finishOp(AT, 1);
    else if (input.startsWith('::', pos)) this.finishOp(TWO_COLONS, 2);
    else if (input.startsWith('..', pos) && input[pos + 2] !== '.') this.finishOp(TWO_DOTS, 2);
    else super.getTokenFromCode(code);
  }

  override parseStatement(...rest: unknown[]): Node {
    if (this.type !== tokTypes._default || !this.isAhead(DEFAULT_NAMESPACE_AHEAD)) return super.parseStatement(...rest);
    const { start } = this;
    for (const _word of ['default', 'xml', 'namespace', '=']) this.next();
    const namespace = this.parseExpression();
    this.semicolon();
    return this.node(start, 'XmlDefaultNamespace', { namespace });
  }

  override parseForStatement(node: Node): Node {
    if (!this.isAhead(EACH_AHEAD)) return super.parseForStatement(node);
    // acorn skips one word, taking it for `for`.
    this.next();
    const loop = super.parseForStatement(node);
    if (loop.type !== 'ForInStatement') this.raise(loop.start, '"for each" needs "in"');
    return Object.assign(loop, { each: true });
  }

  override parseExprAtom(...rest: unknown[]): Node {
    if (this.input[this.start] === '<') return this.parseXmlLiteral();
    const isQualified = this.type === tokTypes.name && this.isAhead(QUALIFIER_AHEAD);
    if (isQualified || this.type === AT || this.type === tokTypes.star) return this.parseSelector(false);
    return super.parseExprAtom(...rest);
  }

  override parseSubscript(base: Expression, start: number, ...rest: unknown[]): Node {
    const isDot = this.type === tokTypes.dot;
    if (isDot && this.isAhead(FILTER_AHEAD)) {
      this.next();
      return this.node(start, 'XmlFilter', { list: base, test: this.parseParenExpression() });
    }
    if (this.type !== TWO_DOTS && !(isDot && this.isAhead(SELECTOR_AHEAD))) {
      return super.parseSubscript(base, start, ...rest);
    }
    this.next();
    const property = this.parseSelector(!isDot);
    return this.node(start, 'MemberExpression', { object: base, property, computed: true, optional: false });
  }

  private parseSelector(descendants: boolean): Node {
    const { start } = this;
    const attribute = this.eat(AT);
    let namespace: XmlSelector['namespace'];
    if (this.isAhead(QUALIFIER_AHEAD)) {
      namespace = this.eat(tokTypes.star) ? '*' : this.parseIdent(false);
      this.expect(TWO_COLONS);
    }
    return this.node(start, 'XmlSelector', { descendants, attribute, namespace, name: this.parseSelectorName() });
  }

  private parseSelectorName(): XmlSelector['name'] {
    if (this.eat(tokTypes.star)) return '*';
    if (!this.eat(tokTypes.bracketL)) return this.parseIdent(true).name;
    const name = this.parseExpression();
    this.expect(tokTypes.bracketR);
    return name;
  }

  private parseXmlLiteral(): Node {
    const { start } = this;
    const holes: Expression[] = [];
    const { markup, kinds, end } = scanLiteral(this.input, start, {
      fail: (position: number, message: string): never => this.raise(position, message),
      hole: (brace: number): number => {
        this.pos = brace;
        this.nextToken();
        this.next();
        holes.push(this.parseExpression());
        // The brace is not consumed: the token after it is markup.
        return this.type === tokTypes.braceR ? this.end : this.unexpected();
      },
    });
    // To the tokenizer the literal was a string, so that an operator may follow it.
    this.pos = end;
    this.finishToken(tokTypes.string);
    this.next();
    return this.node(start, 'XmlLiteral', { markup, kinds, holes });
  }

  /** Whether the text after the current token matches. */
  private isAhead(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    return pattern.test(this.input);
  }

  private node(start: number, type: string, fields: object): Node {
    return this.finishNode(Object.assign(this.startNodeAt(start), fields), type);
  }
}

/** Throws acorn's `SyntaxError`, which has a `pos`. */
export function parseScript(text: string): Program {
  return new E4xParser({ ecmaVersion: 2024, preserveParens: true, allowReturnOutsideFunction: true }, text).parse();
}
