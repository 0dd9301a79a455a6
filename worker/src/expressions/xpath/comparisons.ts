import { textOf, type XmlNode } from '@ganglion/shared/xml';
import type { Comparison, ComparisonOperator, Expression, Path } from './ast.ts';
import { NodeSetIndex } from './node-set-index.ts';
import { compilePath } from './paths.ts';
import type { Compiler, Evaluate } from './runtime.ts';
import { toBoolean, toNumber, type XPathValue } from './values.ts';

type Scalar = string | number | boolean;

const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

export function compileComparison<Env>(comparison: Comparison, compiler: Compiler<Env>): Evaluate<Env, boolean> {
  const { operator, left, right } = comparison;
  const isWalked = (side: Expression): side is Path => side.kind === 'path' && !compiler.isInvariant(side);
  if (isReused(left, compiler)) return compileLookup(left, operator, right, compiler);
  if (isReused(right, compiler)) return compileLookup(right, MIRRORED[operator], left, compiler);
  if (isWalked(left)) return compileSearch(left, operator, right, compiler);
  if (isWalked(right)) return compileSearch(right, MIRRORED[operator], left, compiler);
  const [a, b] = [compiler.value(left), compiler.value(right)];
  return (node, run, position, size) => compare(a(node, run, position, size), operator, b(node, run, position, size));
}

/** Whether it may be one and the same node-set for every node that a predicate tests. */
function isReused<Env>(side: Expression, compiler: Compiler<Env>): boolean {
  return compiler.isInvariant(side) && ['path', 'filter', 'union'].includes(side.kind);
}

/** `price > 100`: tests the nodes as the walk meets them, and stops at the first that fits. */
function compileSearch<Env>(
  path: Path,
  operator: ComparisonOperator,
  other: Expression,
  compiler: Compiler<Env>,
): Evaluate<Env, boolean> {
  const { nodes, search } = compilePath(path, compiler);
  const findFitting = search<Scalar>((node, _run, value) =>
    compareScalars(textOf(node), operator, value) ? node : undefined,
  );
  const evaluate = compiler.value(other);
  return (node, run, position, size) => {
    const value = evaluate(node, run, position, size);
    return typeof value === 'string' || typeof value === 'number'
      ? findFitting(node, run, position, size, value) !== undefined
      : compare(nodes(node, run, position, size), operator, value);
  };
}

/** `[@id = //ref]`: a join, done with an index of the side that does not change. */
function compileLookup<Env>(
  reused: Expression,
  operator: ComparisonOperator,
  other: Expression,
  compiler: Compiler<Env>,
): Evaluate<Env, boolean> {
  const [table, evaluate] = [compiler.nodes(reused, `"${operator}"`), compiler.value(other)];
  return (node, run, position, size) => {
    const nodes = table(node, run, position, size);
    const value = evaluate(node, run, position, size);
    if (value === null || typeof value === 'boolean') return compare(nodes, operator, value);
    run.indexes ??= new Map();
    const index = run.indexes.get(nodes) ?? new NodeSetIndex(nodes);
    run.indexes.set(nodes, index);
    return Array.isArray(value) ? anyPairFits(index, operator, value) : index.has(operator, value);
  };
}

function anyPairFits(left: NodeSetIndex, operator: ComparisonOperator, right: readonly XmlNode[]): boolean {
  return right.some((node) => left.has(operator, textOf(node)));
}

/** As in Jaxen, a missing value is neither equal nor unequal to anything. */
function compare(left: XPathValue, operator: ComparisonOperator, right: XPathValue): boolean {
  if (left === null || right === null) return false;
  if (!Array.isArray(left)) {
    return Array.isArray(right) ? compare(right, MIRRORED[operator], left) : compareScalars(left, operator, right);
  }
  if (Array.isArray(right)) return anyPairFits(new NodeSetIndex(left), operator, right);
  if (typeof right === 'boolean' && (operator === '=' || operator === '!=')) {
    return compareScalars(toBoolean(left), operator, right);
  }
  return left.some((node) => compareScalars(textOf(node), operator, right));
}

function compareScalars(left: Scalar, operator: ComparisonOperator, right: Scalar): boolean {
  switch (operator) {
    case '=':
      return areEqual(left, right);
    case '!=':
      return !areEqual(left, right);
    case '<':
      return toNumber(left) < toNumber(right);
    case '<=':
      return toNumber(left) <= toNumber(right);
    case '>':
      return toNumber(left) > toNumber(right);
    case '>=':
      return toNumber(left) >= toNumber(right);
  }
}

function areEqual(left: Scalar, right: Scalar): boolean {
  if (typeof left === typeof right) return left === right;
  if (typeof left === 'boolean' || typeof right === 'boolean') return toBoolean(left) === toBoolean(right);
  return toNumber(left) === toNumber(right);
}
