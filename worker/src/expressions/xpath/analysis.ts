/** What can be known about an expression without running it. */

import type { Expression } from './ast.ts';
import { builtInFor } from './functions.ts';

type Namespaces = ReadonlyMap<string, string>;
export type StaticType = 'string' | 'number' | 'boolean' | 'nodes' | 'unknown';

/** A part of the focus. `tree` is the tree that the context node is in, which is all an absolute path needs. */
export type FocusPart = 'node' | 'position' | 'size' | 'tree';

function typeOf(expression: Expression, namespaces: Namespaces): StaticType {
  switch (expression.kind) {
    case 'string':
      return 'string';
    case 'number':
    case 'negation':
    case 'arithmetic':
      return 'number';
    case 'logical':
    case 'comparison':
      return 'boolean';
    case 'path':
    case 'union':
    case 'filter':
      return 'nodes';
    case 'variable':
      return 'unknown';
    case 'call':
      return builtInFor(expression, namespaces)?.type ?? 'unknown';
  }
}

/** Whether the value may depend on any of these parts of the focus. */
export function reads(expression: Expression, parts: readonly FocusPart[], namespaces: Namespaces): boolean {
  return (
    ownReads(expression, namespaces).some((part) => parts.includes(part)) ||
    operandsOf(expression).some((operand) => reads(operand, parts, namespaces))
  );
}

/** Whether a predicate needs to know where a node stands among the others. */
export function isPositional(predicate: Expression, namespaces: Namespaces): boolean {
  const type = typeOf(predicate, namespaces);
  return type === 'number' || type === 'unknown' || reads(predicate, ['position', 'size'], namespaces);
}

/** Whether evaluating it walks a tree or a node-set, and so is worth doing only once. */
export function walks(expression: Expression): boolean {
  return expression.kind === 'path' || expression.kind === 'filter' || operandsOf(expression).some(walks);
}

function ownReads(expression: Expression, namespaces: Namespaces): readonly FocusPart[] {
  if (expression.kind === 'path') {
    if (expression.from === 'root') return ['tree'];
    return expression.from === 'context' ? ['node'] : [];
  }
  if (expression.kind !== 'call') return [];
  const builtIn = builtInFor(expression, namespaces);
  if (!builtIn) return ['node', 'position', 'size'];
  return builtIn.reads ?? (expression.args.length === 0 && builtIn.arity[1] > 0 ? ['node'] : []);
}

/** The subexpressions that have the same focus. Predicates have their own. */
function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'logical':
    case 'comparison':
    case 'arithmetic':
      return [expression.left, expression.right];
    case 'negation':
      return [expression.operand];
    case 'union':
      return expression.operands;
    case 'call':
      return expression.args;
    case 'filter':
      return [expression.source];
    case 'path':
      return typeof expression.from === 'string' ? [] : [expression.from];
    default:
      return [];
  }
}
