import {
  type ComparisonOperator,
  type Expression,
  type NodeTest,
  Parser,
} from '../../../../expressions/xpath/extension.ts';

export const VALUE_COMPARISONS: Readonly<Record<string, ComparisonOperator>> = {
  eq: '=',
  ne: '!=',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
};

/** The prefix of the calls that stand for `if` and the value comparisons. No stylesheet can write it. */
export const SYNTAX = '#';

const IF = /if\s*\(/y;
const VALUE_COMPARISON = new RegExp(`(?:${Object.keys(VALUE_COMPARISONS).join('|')})(?![\\w.-])`, 'y');
const ANY_NAMESPACE = /\*:/y;

/** XPath 1.0, with the most used syntax of 2.0: `if`, `eq` and its kin, and `*:name`. */
export class StylesheetParser extends Parser {
  protected override expression(): Expression {
    if (!this.match(IF)) return super.expression();
    const condition = this.closedBy(')', this.expression());
    return { kind: 'call', prefix: SYNTAX, local: 'if', args: [condition, this.branch('then'), this.branch('else')] };
  }

  protected override equality(): Expression {
    const left = super.equality();
    const local = this.match(VALUE_COMPARISON);
    return local === undefined ? left : { kind: 'call', prefix: SYNTAX, local, args: [left, this.sum()] };
  }

  protected override nodeTest(): NodeTest {
    return this.match(ANY_NAMESPACE) ? { kind: 'name', prefix: '*', local: this.name('a name') } : super.nodeTest();
  }

  private branch(keyword: string): Expression {
    return this.take(keyword) ? this.expression() : this.expected(`"${keyword}"`);
  }
}
