/** The shapes that compiled expressions have, and the state they share while one runs. */

import type { XmlNode } from '@ganglion/shared/xml';
import type { Expression } from './ast.ts';
import type { NodeSetIndex } from './node-set-index.ts';
import type { XPathValue } from './values.ts';

export interface XPathFocus {
  readonly node: XmlNode;
  readonly position: number;
  readonly size: number;
}

/** An argument as written. A string literal has the `kind` `'string'` and its `value`. */
export type XPathArgument = Expression;

/** Reading `focus.node` counts as touching the context. Nodes must be returned in document order. */
export type XPathFunction<Env> = (args: XPathValue[], env: Env, focus: XPathFocus) => XPathValue;

/** What the names in an expression mean. Each is resolved once, when the expression is compiled. */
export interface XPathScope<Env> {
  readonly namespaces: ReadonlyMap<string, string>;
  variable(prefix: string, local: string): ((env: Env) => XPathValue) | undefined;
  /** Asked for whatever is not built in. A prefix that `namespaces` lacks arrives as `''`. */
  function(prefix: string, local: string, args: readonly XPathArgument[]): XPathFunction<Env> | undefined;
}

/** One evaluation of a whole expression. The trees and variables it reads do not change meanwhile. */
export class Run<Env> {
  /** Values that are the same for every node a predicate tests, by the closure that computes them. */
  invariants: Map<unknown, { readonly top: XmlNode | undefined; readonly value: XPathValue }> | undefined;
  /** For those invariant node-sets that are compared with something. */
  indexes: Map<XmlNode[], NodeSetIndex> | undefined;
  private initial: XmlNode | undefined;

  constructor(
    readonly env: Env,
    private readonly root: (env: Env) => XmlNode,
  ) {}

  get initialNode(): XmlNode {
    this.initial ??= this.root(this.env);
    return this.initial;
  }
}

/** The focus travels as arguments, so a predicate allocates none. No `node` stands for `run.initialNode`. */
export type Evaluate<Env, T = XPathValue> = (
  node: XmlNode | undefined,
  run: Run<Env>,
  position: number,
  size: number,
) => T;

export function converted<Env, From, To>(
  evaluate: Evaluate<Env, From>,
  convert: (value: From) => To,
): Evaluate<Env, To> {
  return (node, run, position, size) => convert(evaluate(node, run, position, size));
}

/** Receives the nodes of a walk one by one, and ends the walk by returning a node, which becomes its result. */
export type Visit<Env, State> = (node: XmlNode, run: Run<Env>, state: State) => XmlNode | undefined;

/** Compiles subexpressions, each straight to the type that its user needs. */
export interface Compiler<Env> {
  readonly scope: XPathScope<Env>;
  /** The position that a number in a predicate stands for. */
  readonly toPosition: (value: number) => number;
  /** The compiler for predicates, which run once per node. */
  readonly inPredicate: Compiler<Env>;
  isInvariant(expression: Expression): boolean;
  value(expression: Expression): Evaluate<Env>;
  text(expression: Expression): Evaluate<Env, string>;
  number(expression: Expression): Evaluate<Env, number>;
  boolean(expression: Expression): Evaluate<Env, boolean>;
  /** `user` names what needs the nodes, for the error if the value is something else. */
  nodes(expression: Expression, user: string): Evaluate<Env, XmlNode[]>;
  first(expression: Expression, user: string): Evaluate<Env, XmlNode | undefined>;
  /** What a path or a predicate starts from. */
  source(expression: Expression): Evaluate<Env, XmlNode[]>;
}
