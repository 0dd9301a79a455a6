import type { XmlNode } from '@ganglion/shared/xml';
import {
  type Expression,
  isPositional,
  matches,
  type NodePattern,
  type Path,
  patternOf,
  type Step,
} from '../../../expressions/xpath/extension.ts';
import { EngineError } from '../../sources.ts';
import type { Context } from './context.ts';
import { type Scope, Unsupported } from './scope.ts';
import { TypedCompiler } from './xpath/compiler.ts';
import { parse, runOf } from './xpath/index.ts';

export type Matcher = (node: XmlNode, context: Context) => boolean;

/** One alternative of a `match`. */
export interface Pattern {
  readonly matches: Matcher;
  readonly defaultPriority: number;
  /** The node test of its last step. */
  readonly test: NodePattern;
}

const DOCUMENT: NodePattern = { kind: 'document', local: undefined, uri: undefined };

export function compilePatterns(source: string, scope: Scope): Pattern[] {
  if (/\bcurrent\s*\(/.test(source)) throw new Unsupported('current() in a pattern');
  const parsed = parse(source);
  return (parsed.kind === 'union' ? parsed.operands : [parsed]).map((path) => compilePattern(path, scope));
}

export function compileMatcher(source: string, scope: Scope): Matcher {
  const patterns = compilePatterns(source, scope);
  return (node, context) => patterns.some((pattern) => pattern.matches(node, context));
}

function compilePattern(path: Expression, scope: Scope): Pattern {
  if (path.kind !== 'path' || typeof path.from !== 'string') throw new Unsupported('a pattern that is not a path');
  const start: Matcher | undefined = path.from === 'root' ? (node) => node.kind === 'document' : undefined;
  const matcher = path.steps.reduce<Matcher | undefined>((before, step) => compileStep(step, before, scope), start);
  const last = path.steps.at(-1);
  if (!matcher || last?.axis === 'descendant-or-self') throw new Unsupported('this pattern');
  const test = last ? patternOf(last, scope.namespaces) : DOCUMENT;
  return { matches: matcher, defaultPriority: defaultPriorityOf(path), test };
}

function defaultPriorityOf({ from, steps: [step, ...more] }: Path): number {
  if (!step) return -0.5;
  if (from === 'root' || more.length > 0 || step.predicates.length > 0) return 0.5;
  const { test } = step;
  if (test.kind === 'instruction') return test.target === undefined ? -0.5 : 0;
  if (test.kind !== 'name' || (test.local === '*' && test.prefix === '')) return -0.5;
  return test.local === '*' || test.prefix === '*' ? -0.25 : 0;
}

/** Matches from right to left. `before` stands for the steps to the left. */
function compileStep(step: Step, before: Matcher | undefined, scope: Scope): Matcher {
  if (before && step.axis === 'descendant-or-self' && step.test.kind === 'node' && step.predicates.length === 0) {
    return (node, context) => {
      for (let at: XmlNode | undefined = node; at; at = at.parent) if (before(at, context)) return true;
      return false;
    };
  }
  if (step.axis !== 'child' && step.axis !== 'attribute') throw new Unsupported(`the ${step.axis} axis in a pattern`);
  const test = patternOf(step, scope.namespaces);
  const wantsAttribute = step.axis === 'attribute';
  const passes = step.predicates.length === 0 ? undefined : compilePredicates(step, scope);
  return (node, context) =>
    matches(test, node) &&
    node.parent !== undefined &&
    (node.kind === 'attribute') === wantsAttribute &&
    (!before || before(node.parent, context)) &&
    (!passes || passes(node, context));
}

function compilePredicates(step: Step, scope: Scope): Matcher {
  const compiler = new TypedCompiler(scope);
  const conditions = step.predicates.map((predicate) => compiler.boolean(predicate));
  const passes: Matcher = step.predicates.some((predicate) => isPositional(predicate, scope.namespaces))
    ? amongSiblings(step, compiler)
    : (node, context) => conditions.every((holds) => holds(node, runOf(context), 1, 1));
  return (node, context) => {
    try {
      return passes(node, context);
    } catch (error) {
      // XSLT says that a node for which a pattern fails does not match it.
      if (error instanceof EngineError) return false;
      throw error;
    }
  };
}

/** Takes the step from the node's parent, once for all its children unless a local variable may come into it. */
function amongSiblings(step: Step, compiler: TypedCompiler): Matcher {
  const select = compiler.nodes({ kind: 'path', from: 'context', steps: [step] });
  const isRepeatable = compiler.where.freeSlot === 0;
  return (node, context) => {
    const byParent = context.execution.once(select, () => new Map<XmlNode | undefined, Set<XmlNode>>());
    const selected = byParent.get(node.parent) ?? new Set(select(node.parent, runOf(context), 1, 1));
    if (isRepeatable) byParent.set(node.parent, selected);
    return selected.has(node);
  };
}
