/** The thirteen axes. Each hands its matching nodes to a visitor, nearest first, and builds no list. */

import type { XmlChild, XmlNode, XmlParent } from '@ganglion/shared/xml';
import type { Axis } from './ast.ts';
import { indexIn, namespaceNodesOf } from './order.ts';
import type { Run, Visit } from './runtime.ts';

/** A node test with its prefix resolved; `undefined` matches anything. Data, not a closure, so that loops inline it. */
export interface Pattern {
  readonly kind: XmlNode['kind'] | undefined;
  readonly local: string | undefined;
  readonly uri: string | undefined;
}

export const ANY_NODE: Pattern = { kind: undefined, local: undefined, uri: undefined };

export function matches({ kind, local, uri }: Pattern, node: XmlNode): boolean {
  if (node.kind !== kind) return kind === undefined;
  if (node.kind === 'element' || node.kind === 'attribute') {
    return (local === undefined || node.local === local) && (uri === undefined || node.uri === uri);
  }
  return local === undefined || (node.kind === 'instruction' && node.target === local);
}

export function isParent(node: XmlNode): node is XmlParent {
  return node.kind === 'element' || node.kind === 'document';
}

export function isReverse(axis: Axis): boolean {
  return axis.startsWith('ancestor') || axis.startsWith('preceding');
}

type Walker = <Env, State>(pattern: Pattern, visit: Visit<Env, State>) => Visit<Env, State>;

const self: Walker = (pattern, visit) =>
  pattern.kind === undefined
    ? visit
    : (node, run, state) => (matches(pattern, node) ? visit(node, run, state) : undefined);

/** An axis whose nodes are a list that the context node has. */
function listed(listOf: (node: XmlNode) => readonly XmlNode[]): Walker {
  return (pattern, visit) => (node, run, state) => {
    for (const each of listOf(node)) {
      const found = matches(pattern, each) && visit(each, run, state);
      if (found) return found;
    }
    return undefined;
  };
}

const child: Walker = (pattern, visit) => (node, run, state) => {
  if (!isParent(node)) return undefined;
  for (const each of node.children) {
    const found = matches(pattern, each) && visit(each, run, state);
    if (found) return found;
  }
  return undefined;
};

function descend<Env, State>(
  parent: XmlParent,
  pattern: Pattern,
  visit: Visit<Env, State>,
  run: Run<Env>,
  state: State,
): XmlNode | undefined {
  for (const node of parent.children) {
    const found =
      (matches(pattern, node) && visit(node, run, state)) ||
      (node.kind === 'element' && descend(node, pattern, visit, run, state));
    if (found) return found;
  }
  return undefined;
}

const descendant: Walker = (pattern, visit) => (node, run, state) =>
  isParent(node) ? descend(node, pattern, visit, run, state) : undefined;

const parent: Walker = (pattern, visit) => (node, run, state) =>
  node.parent && matches(pattern, node.parent) ? visit(node.parent, run, state) : undefined;

const ancestor: Walker = (pattern, visit) => (node, run, state) => {
  for (let above = node.parent; above; above = above.parent) {
    const found = matches(pattern, above) && visit(above, run, state);
    if (found) return found;
  }
  return undefined;
};

function orSelf(walker: Walker): Walker {
  return (pattern, visit) => {
    const [first, rest] = [self(pattern, visit), walker(pattern, visit)];
    return (node, run, state) => first(node, run, state) ?? rest(node, run, state);
  };
}

function siblings(direction: 1 | -1): Walker {
  return (pattern, visit) => (node, run, state) => {
    if (node.kind === 'attribute' || !node.parent) return undefined;
    const { children } = node.parent;
    for (let index = indexIn(node.parent, node) + direction; index >= 0; index += direction) {
      const sibling: XmlChild | undefined = children[index];
      if (!sibling) break;
      const found = matches(pattern, sibling) && visit(sibling, run, state);
      if (found) return found;
    }
    return undefined;
  };
}

const following: Walker = (pattern, visit) => {
  const inside = descendant(pattern, visit);
  const after = orSelf(ancestor)(ANY_NODE, siblings(1)(ANY_NODE, orSelf(descendant)(pattern, visit)));
  // An attribute comes before the content of its element.
  return (node, run, state) =>
    (node.kind === 'attribute' && node.parent && inside(node.parent, run, state)) || after(node, run, state);
};

const subtreeBackwards: Walker = <Env, State>(pattern: Pattern, visit: Visit<Env, State>) => {
  const walk: Visit<Env, State> = (node, run, state) => {
    const children = isParent(node) ? node.children : [];
    for (let index = children.length - 1; index >= 0; index--) {
      const each = children[index];
      const found = each && walk(each, run, state);
      if (found) return found;
    }
    return matches(pattern, node) ? visit(node, run, state) : undefined;
  };
  return walk;
};

const preceding: Walker = (pattern, visit) =>
  orSelf(ancestor)(ANY_NODE, siblings(-1)(ANY_NODE, subtreeBackwards(pattern, visit)));

export const WALKERS: Readonly<Record<Axis, Walker>> = {
  ancestor,
  'ancestor-or-self': orSelf(ancestor),
  attribute: listed((node) => (node.kind === 'element' ? node.attributes : [])),
  child,
  descendant,
  'descendant-or-self': orSelf(descendant),
  following,
  'following-sibling': siblings(1),
  namespace: listed((node) => (node.kind === 'element' ? namespaceNodesOf(node) : [])),
  parent,
  preceding,
  'preceding-sibling': siblings(-1),
  self,
};
