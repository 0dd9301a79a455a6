/** One step of a path: an axis, a node test and predicates. */

import { XML_NAMESPACE, type XmlNode, type XmlParent } from '@ganglion/shared/xml';
import { isPositional, reads } from './analysis.ts';
import { type Axis, type Expression, type Step, writtenName } from './ast.ts';
import { ANY_NODE, isParent, matches, type Pattern, WALKERS } from './axes.ts';
import { XPathSyntaxError } from './errors.ts';
import type { Compiler, Run, Visit } from './runtime.ts';
import { toBoolean } from './values.ts';

export interface CompiledStep<Env> {
  readonly axis: Axis;
  /** A walk from one context node over what the step selects, in the direction of its axis. */
  walk<State>(visit: Visit<Env, State>): Visit<Env, State>;
  /** The node test and predicates alone. Absent if they count positions. */
  readonly accept?: <State>(visit: Visit<Env, State>) => Visit<Env, State>;
}

export function collect(node: XmlNode, _run: unknown, nodes: XmlNode[]): undefined {
  nodes.push(node);
}

/** Drops each `.` that selects nothing new, and makes one walk of `//name`. */
export function compileSteps<Env>(written: readonly Step[], compiler: Compiler<Env>): CompiledStep<Env>[] {
  const steps = written.filter((step) => !isBare(step, 'self'));
  return steps.flatMap((step, index) => {
    if (isBare(step, 'descendant-or-self') && steps[index + 1]?.axis === 'child') return [];
    const anyDepth = step.axis === 'child' && isBare(steps[index - 1], 'descendant-or-self');
    return [compileStep(step, anyDepth, compiler)];
  });
}

function isBare(step: Step | undefined, axis: Axis): boolean {
  return step?.axis === axis && step.test.kind === 'node' && step.predicates.length === 0;
}

function compileStep<Env>(step: Step, anyDepth: boolean, compiler: Compiler<Env>): CompiledStep<Env> {
  const { namespaces } = compiler.scope;
  const pattern = patternOf(step, namespaces);
  const axis = anyDepth ? 'descendant' : step.axis;

  // Predicates before the first that counts positions are applied during the walk; the rest need a list.
  const firstCounting = step.predicates.findIndex((predicate) => isPositional(predicate, namespaces));
  const counting = firstCounting < 0 ? [] : step.predicates.slice(firstCounting);
  const conditions = step.predicates
    .slice(0, step.predicates.length - counting.length)
    .map((predicate) => compiler.inPredicate.boolean(predicate));
  const guarded = <State>(visit: Visit<Env, State>): Visit<Env, State> =>
    conditions.reduceRight<Visit<Env, State>>(
      (next, holds) => (node, run, state) => (holds(node, run, 1, 1) ? next(node, run, state) : undefined),
      visit,
    );
  if (counting.length === 0) {
    return {
      axis,
      walk: (visit) => WALKERS[axis](pattern, guarded(visit)),
      accept: (visit) => WALKERS.self(pattern, guarded(visit)),
    };
  }

  const needed = counting[0]?.kind === 'number' ? counting[0].value : Number.POSITIVE_INFINITY;
  const gather = WALKERS[step.axis](
    pattern,
    guarded<XmlNode[]>((node, _run, nodes) => (nodes.push(node) >= needed ? node : undefined)),
  );
  const filter = compilePredicates(counting, compiler);
  const select: Select<Env> = (node, run) => {
    const nodes: XmlNode[] = [];
    gather(node, run, nodes);
    return filter(nodes, run);
  };
  return { axis, walk: (visit) => (anyDepth ? selectedAtAnyDepth(pattern, select, visit) : selected(select, visit)) };
}

type Select<Env> = (node: XmlNode, run: Run<Env>) => XmlNode[];

function selected<Env, State>(select: Select<Env>, visit: Visit<Env, State>): Visit<Env, State> {
  return (context, run, state) => {
    for (const node of select(context, run)) {
      const found = visit(node, run, state);
      if (found) return found;
    }
    return undefined;
  };
}

/** `//name[2]` counts within each parent. Visiting the chosen children during the descent keeps document order. */
function selectedAtAnyDepth<Env, State>(
  pattern: Pattern,
  select: Select<Env>,
  visit: Visit<Env, State>,
): Visit<Env, State> {
  const descend = (parent: XmlParent, run: Run<Env>, state: State): XmlNode | undefined => {
    let chosen: XmlNode[] | undefined;
    let next = 0;
    for (const node of parent.children) {
      let found: XmlNode | undefined;
      if (matches(pattern, node)) {
        chosen ??= select(parent, run);
        if (next < chosen.length && chosen[next] === node) {
          next++;
          found = visit(node, run, state);
        }
      }
      if (node.kind === 'element') found ??= descend(node, run, state);
      if (found) return found;
    }
    return undefined;
  };
  return (node, run, state) => (isParent(node) ? descend(node, run, state) : undefined);
}

type Filter<Env> = (nodes: XmlNode[], run: Run<Env>) => XmlNode[];

/** Applies predicates one after another. The given list is never changed. */
export function compilePredicates<Env>(predicates: readonly Expression[], compiler: Compiler<Env>): Filter<Env> {
  return predicates
    .map((predicate) => compilePredicate(predicate, compiler.inPredicate))
    .reduce((first, second) => (nodes, run) => second(first(nodes, run), run));
}

function compilePredicate<Env>(predicate: Expression, compiler: Compiler<Env>): Filter<Env> {
  const { namespaces } = compiler.scope;
  const { toPosition } = compiler;
  const evaluate = isPositional(predicate, namespaces) ? compiler.value(predicate) : compiler.boolean(predicate);
  if (reads(predicate, ['node', 'position', 'tree'], namespaces)) {
    return (nodes, run) =>
      nodes.filter((node, index) => {
        const value = evaluate(node, run, index + 1, nodes.length);
        return typeof value === 'number' ? toPosition(value) === index + 1 : toBoolean(value);
      });
  }
  // The likes of [2], [last()] and [$n] have one value for the whole list.
  return (nodes, run) => {
    if (nodes.length === 0) return nodes;
    const value = evaluate(nodes[0], run, 1, nodes.length);
    if (typeof value !== 'number') return toBoolean(value) ? nodes : [];
    const node = nodes[toPosition(value) - 1];
    return node ? [node] : [];
  };
}

export function patternOf({ axis, test }: Step, namespaces: ReadonlyMap<string, string>): Pattern {
  switch (test.kind) {
    case 'node':
      return ANY_NODE;
    case 'text':
    case 'comment':
      return { kind: test.kind, local: undefined, uri: undefined };
    case 'instruction':
      return { kind: test.kind, local: test.target, uri: undefined };
    case 'name': {
      const kind = axis === 'attribute' || axis === 'namespace' ? 'attribute' : 'element';
      const local = test.local === '*' ? undefined : test.local;
      if (test.prefix === '*') return { kind, local, uri: undefined };
      if (test.prefix === '') return { kind, local, uri: local === undefined ? undefined : '' };
      const uri = test.prefix === 'xml' ? XML_NAMESPACE : namespaces.get(test.prefix);
      if (uri !== undefined) return { kind, local, uri };
      const fix = `add xmlns:${test.prefix}="..."`;
      throw new XPathSyntaxError('unbound-prefix', `the prefix of ${writtenName(test)} is not declared; ${fix}`);
    }
  }
}
