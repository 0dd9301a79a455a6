/**
 * Location paths. Steps are grouped into stages: as many as can run as one nested walk and still give their nodes in
 * order. Most paths are a single stage, which builds no list along the way, sorts nothing and can stop at any node.
 */

import type { XmlNode } from '@ganglion/shared/xml';
import type { Axis, Path } from './ast.ts';
import { ANY_NODE, isReverse, WALKERS } from './axes.ts';
import { hasNesting, inDocumentOrder, rootOf } from './order.ts';
import type { Compiler, Evaluate, Run, Visit } from './runtime.ts';
import { type CompiledStep, collect, compileSteps } from './steps.ts';

export interface CompiledPath<Env> {
  readonly nodes: Evaluate<Env, XmlNode[]>;
  readonly first: Evaluate<Env, XmlNode | undefined>;
  /** Offers the nodes to `visit`, in no particular order, until it returns one. */
  search<State>(visit: Visit<Env, State>): Search<Env, State>;
}

type Search<Env, State> = (
  node: XmlNode | undefined,
  run: Run<Env>,
  position: number,
  size: number,
  state: State,
) => XmlNode | undefined;

/** How the nodes that a walk from one node reaches relate. `flat` ones are in order, and none is inside another. */
type Shape = 'single' | 'flat' | 'nested' | 'reversed';

interface Stage<Env> {
  readonly steps: CompiledStep<Env>[];
  shape: Shape;
}

export function compilePath<Env>({ from, steps }: Path, compiler: Compiler<Env>): CompiledPath<Env> {
  const stages = planStages(compileSteps(steps, compiler), typeof from === 'string');
  if (typeof from !== 'string') return stagedPath(compiler.source(from), stages);
  const start = (node: XmlNode | undefined, run: Run<Env>): XmlNode =>
    from === 'root' ? rootOf(node ?? run.initialNode) : (node ?? run.initialNode);
  const [stage = { steps: [], shape: 'single' }, ...later] = stages;
  const staged = stagedPath<Env>((node, run) => [start(node, run)], stages);
  if (later.length > 0) return staged;

  const search = <State>(visit: Visit<Env, State>): Search<Env, State> => {
    const walk = walkOf(stage, visit);
    return (node, run, _position, _size, state) => walk(start(node, run), run, state);
  };
  const toFirst = walkOf<Env, undefined>(stage, (node) => node);
  const first: Evaluate<Env, XmlNode | undefined> = (node, run) => toFirst(start(node, run), run, undefined);
  return { nodes: staged.nodes, first: stage.shape === 'reversed' ? staged.first : first, search };
}

function stagedPath<Env>(source: Evaluate<Env, XmlNode[]>, stages: readonly Stage<Env>[]): CompiledPath<Env> {
  const advances = stages.map(compileStage);
  const nodes: Evaluate<Env, XmlNode[]> = (node, run, position, size) => {
    let current = source(node, run, position, size);
    for (const advance of advances) current = advance(current, run);
    return current;
  };
  return {
    nodes,
    first: (node, run, position, size) => nodes(node, run, position, size)[0],
    search: (visit) => (node, run, position, size, state) =>
      nodes(node, run, position, size).find((each) => visit(each, run, state)),
  };
}

function planStages<Env>(steps: readonly CompiledStep<Env>[], fromOneNode: boolean): Stage<Env>[] {
  const stages: Stage<Env>[] = [];
  for (const step of steps) {
    const stage = stages.at(-1);
    // Walks from several nodes can meet unless they go down. Their duplicates are dropped before going further.
    const extensible = stage && (isDownward(stage) || (fromOneNode && stages.length === 1));
    const shape = extensible && shapeAfter(stage.shape, step.axis);
    if (shape && (goesDown(step.axis) || (fromOneNode && stages.length === 1))) {
      stage.steps.push(step);
      stage.shape = shape;
    } else {
      stages.push({ steps: [step], shape: shapeFromOne(step.axis) });
    }
  }
  return stages;
}

function shapeFromOne(axis: Axis): Shape {
  if (axis === 'self' || axis === 'parent') return 'single';
  if (isReverse(axis)) return 'reversed';
  return axis === 'following' || axis.startsWith('descendant') ? 'nested' : 'flat';
}

/** `undefined` where the step could give nodes out of order, or twice. */
function shapeAfter(shape: Shape, axis: Axis): Shape | undefined {
  if (shape === 'single') return shapeFromOne(axis);
  if (axis === 'self') return shape;
  if (shape === 'reversed' || !goesDown(axis)) return undefined;
  return shape === 'flat' || axis === 'attribute' || axis === 'namespace' ? shapeFromOne(axis) : undefined;
}

function goesDown(axis: Axis): boolean {
  return axis !== 'parent' && !axis.startsWith('following') && !isReverse(axis);
}

function isDownward<Env>({ steps }: Stage<Env>): boolean {
  return steps.every(({ axis }) => goesDown(axis));
}

function walkOf<Env, State>({ steps }: Stage<Env>, visit: Visit<Env, State>): Visit<Env, State> {
  return steps.reduceRight((next, step) => step.walk(next), visit);
}

type Advance<Env> = (contexts: XmlNode[], run: Run<Env>) => XmlNode[];

/** Takes a node-set in document order to the next, sorting only if the walks really can interleave. */
function compileStage<Env>(stage: Stage<Env>): Advance<Env> {
  const walk = walkOf<Env, XmlNode[]>(stage, collect);
  const walkEach: Advance<Env> = (contexts, run) => {
    const nodes: XmlNode[] = [];
    for (const context of contexts) walk(context, run, nodes);
    return nodes;
  };
  const walkOverlapping = withoutRetracing(stage) ?? walkEach;
  const downward = isDownward(stage);
  return (contexts, run) => {
    if (contexts.length > 1 && (!downward || hasNesting(contexts))) {
      return inDocumentOrder(walkOverlapping(contexts, run));
    }
    const nodes = walkEach(contexts, run);
    return stage.shape === 'reversed' ? nodes.reverse() : nodes;
  };
}

/**
 * Once a walk along an axis meets an earlier one, the rest of its way has been covered. Ending it there keeps
 * `//a/following-sibling::b` linear. For `preceding` that holds if the last context node goes first.
 */
function withoutRetracing<Env>({ steps: [step, ...others] }: Stage<Env>): Advance<Env> | undefined {
  if (!step?.accept || others.length > 0) return undefined;
  const accept = step.accept<XmlNode[]>(collect);
  const walk = WALKERS[step.axis]<Env, { seen: Set<XmlNode>; nodes: XmlNode[] }>(
    ANY_NODE,
    (node, run, { seen, nodes }) => (seen.size === seen.add(node).size ? node : accept(node, run, nodes)),
  );
  return (contexts, run) => {
    const state = { seen: new Set<XmlNode>(), nodes: [] };
    for (const context of step.axis === 'preceding' ? contexts.toReversed() : contexts) walk(context, run, state);
    return state.nodes;
  };
}
