/** XPath 1.0 as parsed. Abbreviations are spelled out: `//` is a `descendant-or-self::node()` step, `.` a `self` step. */

export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;
export type Axis = (typeof AXES)[number];

export type NodeTest =
  /** `local` is `*` for a wildcard. So is `prefix`, in XPath 2.0. */
  | { readonly kind: 'name'; readonly prefix: string; readonly local: string }
  | { readonly kind: 'node' | 'text' | 'comment' }
  | { readonly kind: 'instruction'; readonly target: string | undefined };

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
}

export type ComparisonOperator = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'mod';

interface Binary<Kind, Operator> {
  readonly kind: Kind;
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Logical = Binary<'logical', 'and' | 'or'>;
export type Comparison = Binary<'comparison', ComparisonOperator>;
export type Arithmetic = Binary<'arithmetic', ArithmeticOperator>;

export interface Call {
  readonly kind: 'call';
  readonly prefix: string;
  readonly local: string;
  readonly args: readonly Expression[];
}

export interface Path {
  readonly kind: 'path';
  readonly from: 'root' | 'context' | Expression;
  readonly steps: readonly Step[];
}

export type Expression =
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'variable'; readonly prefix: string; readonly local: string }
  | { readonly kind: 'negation'; readonly operand: Expression }
  | { readonly kind: 'union'; readonly operands: readonly Expression[] }
  | { readonly kind: 'filter'; readonly source: Expression; readonly predicates: readonly Expression[] }
  | Logical
  | Comparison
  | Arithmetic
  | Call
  | Path;

export const CONTEXT_NODE: Path = { kind: 'path', from: 'context', steps: [] };

export function writtenName({ prefix, local }: { readonly prefix: string; readonly local: string }): string {
  return prefix === '' ? local : `${prefix}:${local}`;
}
