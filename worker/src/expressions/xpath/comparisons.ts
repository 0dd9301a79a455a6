import { textOf, type XmlNode } from '@ganglion/shared/xml';
import type { Comparison, ComparisonOperator, Expression, Path } from './ast.ts';
import { compilePath } from './paths.ts';
import type { Compiler, Evaluate, Run } from './runtime.ts';
import { textToNumber, toBoolean, toNumber, type XPathValue } from './values.ts';

type Scalar = string | number | boolean;

const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

export function compileComparison<Env>(comparison: Comparison, compiler: Compiler<Env>): Evaluate<Env, boolean> {
  const { operator, left, right } = comparison;
  const isWalked = (side: Expression): side is Path => side.kind === 'path' && !compiler.isInvariant(side);
  if (operator === '=') {
    if (isReused(right, compiler)) return compileLookup(left, right, compiler);
    if (isReused(left, compiler)) return compileLookup(right, left, compiler);
  }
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

/** `[@id = //ref]`: a join, done with a hash of the side that does not change. */
function compileLookup<Env>(probe: Expression, reused: Expression, compiler: Compiler<Env>): Evaluate<Env, boolean> {
  const [evaluate, table] = [compiler.value(probe), compiler.nodes(reused, '"="')];
  return (node, run, position, size) => {
    const value = evaluate(node, run, position, size);
    const nodes = table(node, run, position, size);
    if (typeof value !== 'string' && !Array.isArray(value)) return compare(value, '=', nodes);
    const texts = textsOf(nodes, run);
    return typeof value === 'string' ? texts.has(value) : value.some((each) => texts.has(textOf(each)));
  };
}

function textsOf<Env>(nodes: XmlNode[], run: Run<Env>): ReadonlySet<string> {
  run.texts ??= new Map();
  const texts = run.texts.get(nodes) ?? new Set(nodes.map(textOf));
  run.texts.set(nodes, texts);
  return texts;
}

/** As in Jaxen, a missing value is neither equal nor unequal to anything. */
function compare(left: XPathValue, operator: ComparisonOperator, right: XPathValue): boolean {
  if (left === null || right === null) return false;
  if (!Array.isArray(left)) {
    return Array.isArray(right) ? compare(right, MIRRORED[operator], left) : compareScalars(left, operator, right);
  }
  if (Array.isArray(right)) return compareSets(left.map(textOf), operator, right.map(textOf));
  if (typeof right === 'boolean') return compareScalars(toBoolean(left), operator, right);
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

/** Whether any pair fits, without trying every pair. */
function compareSets(left: string[], operator: ComparisonOperator, right: string[]): boolean {
  if (left.length === 0 || right.length === 0) return false;
  if (operator === '!=') return new Set([...left, ...right]).size > 1;
  if (operator === '=') {
    const texts = new Set(right);
    return left.some((text) => texts.has(text));
  }
  const pick = operator === '<' || operator === '<=' ? Math.max : Math.min;
  const numbers = right.map(textToNumber).filter((number) => !Number.isNaN(number));
  if (numbers.length === 0) return false;
  const easiest = numbers.reduce((a, b) => pick(a, b));
  return left.some((text) => compareScalars(text, operator, easiest));
}
