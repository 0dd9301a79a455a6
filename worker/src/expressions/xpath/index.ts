/** XPath 1.0, compiled to closures over the light XML tree. It knows nothing of messages. */

import type { XmlNode } from '@ganglion/shared/xml';
import type { Expression } from './ast.ts';
import { ClosureCompiler } from './compiler.ts';
import { parseXPath } from './parser.ts';
import { Run, type XPathScope } from './runtime.ts';
import type { XPathValue } from './values.ts';

export type { Expression } from './ast.ts';
export { XPathSyntaxError, type XPathSyntaxErrorKind, XPathTypeError } from './errors.ts';
export { topOf } from './order.ts';
export { parseXPath } from './parser.ts';
export type { XPathArgument, XPathFunction, XPathScope } from './runtime.ts';
export { toBoolean, toText, type XPathValue } from './values.ts';

export interface XPathOptions<Env> extends XPathScope<Env> {
  /** The context node where the caller gives none. Called at most once per evaluation, and only if it is needed. */
  readonly root: (env: Env) => XmlNode;
}

export type CompiledXPath<Env> = (env: Env, node?: XmlNode) => XPathValue;

/** Throws an `XPathSyntaxError` for bad syntax, and for a prefix, variable or function that is not known. */
export function compileXPath<Env>(source: string | Expression, options: XPathOptions<Env>): CompiledXPath<Env> {
  // Jaxen drops the fraction of a position, so `a[last() div 2]` selects the first of three.
  const evaluate = new ClosureCompiler(options, Math.trunc).value(parsed(source));
  return (env, node) => evaluate(node, new Run(env, options.root), 1, 1);
}

/** For a tree that is no message's: it has no variables, and only XPath's own functions. */
export function compilePlainXPath(
  source: string,
  namespaces: ReadonlyMap<string, string>,
): (node: XmlNode) => XPathValue {
  const none = (): undefined => undefined;
  const evaluate = compileXPath<XmlNode>(source, { namespaces, root: (node) => node, variable: none, function: none });
  return (node) => evaluate(node);
}

function parsed(source: string | Expression): Expression {
  return typeof source === 'string' ? parseXPath(source) : source;
}
