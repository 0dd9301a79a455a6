import type { Message, Value } from '@ganglion/shared/message';
import {
  appendAll,
  cloneNode,
  contains,
  detach,
  insertAfter,
  replaceNode,
  setChildren,
  setText,
  textOf,
  type XmlChild,
  XmlDocument,
  type XmlElement,
  type XmlNode,
} from '@ganglion/shared/xml';
import type { Site } from '../../../compiler/index.ts';
import { Fault } from '../../../runtime/index.ts';

export type Placement = 'replace' | 'child' | 'sibling';

/** The node that stands in `copy` where `node` stands in its own tree. */
function counterpart(node: XmlNode, copy: XmlNode): XmlNode | undefined {
  if (!node.parent) return copy;
  const parent = counterpart(node.parent, copy);
  if (parent?.kind !== 'element' || node.parent.kind !== 'element') return parent;
  if (node.kind === 'attribute') return parent.attributes[node.parent.attributes.indexOf(node)];
  return parent.children[node.parent.children.indexOf(node)];
}

/** Changes a node that an expression found. Its tree may be shared, so the change is made in the message's own copy. */
export function editNode(
  message: Message,
  node: XmlNode,
  { content, dialect }: Site,
  edit: (own: XmlNode) => void,
): void {
  const editIn = (copy: XmlNode): void => {
    const own = contains(copy, node) ? node : counterpart(node, copy);
    if (own) edit(own);
  };
  const { properties, variables, axis2, operation, position } = message;
  const parameters = position.flatMap((frame) => frame.parameters ?? []);
  for (const scope of [properties, variables, axis2, operation.values, ...parameters]) {
    for (const [name, value] of scope) {
      if (typeof value !== 'object' || value.kind !== 'xml') continue;
      const index = value.nodes.findIndex((root) => contains(root, node));
      if (index < 0) continue;
      const edited = editCopies(value.nodes, index, editIn);
      return void (scope === operation.values ? operation : scope).set(name, edited);
    }
  }
  if (!contains(content.envelope(message), node)) throw new Fault(dialect.enrichTargetError);
  editIn(content.editEnvelope(message));
}

/** The copies have a parent while they are edited, so that even one of them can be replaced or given a sibling. */
export function editCopies(nodes: readonly XmlChild[], index: number, edit: (copy: XmlChild) => void): Value {
  const holder = new XmlDocument();
  setChildren(holder, nodes.map(cloneNode<XmlChild>));
  const copy = holder.children[index];
  if (copy) edit(copy);
  const { children } = holder;
  setChildren(holder, []);
  return { kind: 'xml', nodes: children };
}

function placeAtElement(target: XmlElement, nodes: readonly XmlChild[], action: Placement, { dialect }: Site): void {
  const elements = nodes.filter((node) => node.kind === 'element');
  const last = nodes.at(-1);
  if (action === 'child') appendAll(target, elements);
  else if (elements.length === 0) {
    if (action === 'replace' && last) setText(target, textOf(last));
  } else if (!target.parent) throw new Fault('To replace the envelope, use the target type "envelope"');
  else if (action === 'sibling') insertAfter(target, elements.reverse());
  else replaceNode(target, dialect.enrichReversesReplacements ? elements.reverse() : elements);
}

/** Text and attributes only ever take the first node as their value, whatever the action. */
export function place(target: XmlNode, nodes: readonly XmlChild[], action: Placement, site: Site): void {
  const [first] = nodes;
  if (target.kind === 'element') {
    placeAtElement(target, nodes, action, site);
  } else if (target.kind === 'attribute') {
    if (first?.kind === 'text') target.value = first.value;
  } else if (target.kind === 'text' && target.parent && first) {
    const { parent } = target;
    detach(target);
    if (first.kind === 'text' && parent.kind === 'element') setText(parent, first.value);
    else appendAll(parent, [first]);
  } else {
    throw new Fault(site.dialect.enrichTargetError);
  }
}
