/** Document order, worked out from the links between nodes: the tree keeps no numbering that edits could spoil. */

import type { XmlChild, XmlNode, XmlParent } from '@ganglion/shared/xml';
import { namespacesInScope, XML_NAMESPACE, XmlAttribute, XmlDocument, type XmlElement } from '@ganglion/shared/xml';

/** A node of the namespace axis. It reads like an attribute: `local` is the prefix and `value` the URI. */
export class XmlNamespaceNode extends XmlAttribute {}

const namespaceNodes = new WeakMap<XmlElement, XmlNamespaceNode[]>();

/** The same binding gives the same node each time, so that unions see duplicates. */
export function namespaceNodesOf(element: XmlElement): XmlNamespaceNode[] {
  const known = new Map(namespaceNodes.get(element)?.map((node) => [node.local, node]));
  const nodes = [...namespacesInScope(element).set('xml', XML_NAMESPACE)].map(([prefix, uri]) => {
    const node = known.get(prefix) ?? new XmlNamespaceNode(prefix, uri);
    node.value = uri;
    node.parent = element;
    return node;
  });
  namespaceNodes.set(element, nodes);
  return nodes;
}

export function topOf(node: XmlNode): XmlNode {
  let top = node;
  while (top.parent) top = top.parent;
  return top;
}

/** Not in a WeakMap: quick collections keep its values alive, and with them every tree that was ever queried. */
const STAND_IN = Symbol('stand-in');
type Top = XmlNode & { [STAND_IN]?: XmlDocument };

/** What `/` selects. A tree without a document gets a stand-in, so that absolute paths read the same in it. */
export function rootOf(node: XmlNode): XmlNode {
  const top: Top = topOf(node);
  if (top.kind !== 'element') return top;
  top[STAND_IN] ??= Object.assign(new XmlDocument(), { children: [top] });
  return top[STAND_IN];
}

const SHORT_LIST = 32;
const lastIndexes = new WeakMap<XmlParent, number>();

/** Searches outwards from the previous answer, so asking for each of many siblings in turn is linear. */
export function indexIn(parent: XmlParent, child: XmlChild): number {
  const { children } = parent;
  if (children.length <= SHORT_LIST) return children.indexOf(child);
  const start = Math.min(lastIndexes.get(parent) ?? 0, children.length - 1);
  for (let distance = 0; distance < children.length; distance++) {
    const index = children[start + distance] === child ? start + distance : start - distance;
    if (index >= 0 && children[index] === child) {
      lastIndexes.set(parent, index);
      return index;
    }
  }
  return -1;
}

/** Whether any of these nodes, which are in document order, lies inside another. */
export function hasNesting(nodes: readonly XmlNode[]): boolean {
  let previous: XmlNode | undefined;
  for (const node of nodes) {
    if (previous && (!node.parent || previous.parent !== node.parent)) {
      for (let above = parentOf(node); above; above = parentOf(above)) if (above === previous) return true;
    }
    previous = node;
  }
  return false;
}

/**
 * Sorts and drops duplicates. Only the branches that lead to the nodes are looked at, so the size of the rest of the
 * document does not matter. Separate trees keep the order in which they first appear.
 */
export function inDocumentOrder(nodes: XmlNode[]): XmlNode[] {
  if (nodes.length < 2) return nodes;
  const tops: Branch[] = [];
  const branches = new Map<XmlNode, Branch>();
  const branchOf = (node: XmlNode): Branch => {
    let branch = branches.get(node);
    if (!branch) {
      branch = { node, selected: false, below: [] };
      branches.set(node, branch);
      const parent = parentOf(node);
      (parent ? branchOf(parent).below : tops).push(branch);
    }
    return branch;
  };
  for (const node of nodes) branchOf(node).selected = true;

  const sorted: XmlNode[] = [];
  const emit = ({ node, selected, below }: Branch): void => {
    if (selected) sorted.push(node);
    if (below.length > 1) sortSiblings(node, below, branches);
    below.forEach(emit);
  };
  tops.forEach(emit);
  return sorted;
}

interface Branch {
  readonly node: XmlNode;
  selected: boolean;
  readonly below: Branch[];
}

function sortSiblings(parent: XmlNode, siblings: Branch[], branches: ReadonlyMap<XmlNode, Branch>): void {
  const lists: (readonly XmlNode[])[] = [];
  if (parent.kind === 'element') lists.push(namespaceNodes.get(parent) ?? [], parent.attributes);
  if (parent.kind === 'element' || parent.kind === 'document') lists.push(parent.children);
  let placed = 0;
  for (const list of lists) {
    for (const node of list) {
      const branch = branches.get(node);
      if (branch) siblings[placed++] = branch;
      if (placed === siblings.length) return;
    }
  }
}

function parentOf(node: Top): XmlNode | undefined {
  return node.parent ?? node[STAND_IN];
}
