import type { JsonValue } from '@ganglion/shared/json';
import { type Message, shareBody } from '@ganglion/shared/message';
import type { Item } from '@ganglion/shared/state';
import { cloneNode, contains, setChildren, type XmlChild, type XmlElement, type XmlNode } from '@ganglion/shared/xml';
import type { Content } from '../../content/index.ts';
import type { Expression } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';

export function jsonItem(json: JsonValue | undefined): Item {
  return { kind: 'json', json: json ?? null };
}

/** It holds the nodes themselves, so their tree must be shared or no longer in use. */
export function xmlItem(nodes: readonly XmlChild[]): Item {
  return { kind: 'xml', nodes };
}

export function jsonOf(item: Item): JsonValue {
  return typeof item === 'object' && item.kind === 'json' ? item.json : null;
}

/** Copies, ready to be put in a payload. */
export function nodesOf(item: Item): XmlChild[] {
  return typeof item === 'object' && item.kind === 'xml' ? item.nodes.map((node) => cloneNode(node)) : [];
}

export function isJsonItem(item: Item): boolean {
  return typeof item === 'object' && item.kind === 'json';
}

/** Makes an item the message's whole payload. */
export function becomeItem(content: Content, message: Message, item: Item): void {
  if (isJsonItem(item)) content.setJson(message, jsonOf(item));
  else content.setPayload(message, nodesOf(item));
}

export function matches(expression: Expression, message: Message): XmlChild[] {
  return expression.nodes(message).map((node) => {
    if (node.kind !== 'attribute' && node.kind !== 'document') return node;
    throw new Fault(
      `${expression.source} selects ${node.kind === 'document' ? 'the document' : 'an attribute'}, which cannot be a payload`,
    );
  });
}

/** The nodes, or copies from which any that is also among them has been taken out, so that none occurs twice. */
export function apart(nodes: readonly XmlChild[]): readonly XmlChild[] {
  // In document order, a node that holds any of the others holds the next.
  const nests = (node: XmlChild, next: XmlChild | undefined): boolean =>
    node.kind === 'element' && next !== undefined && isWithin(node, next);
  if (!nodes.some((node, index) => nests(node, nodes[index + 1]))) return nodes;
  const all = new Set(nodes);
  const prune = (original: XmlChild, copy: XmlChild): XmlChild => {
    if (original.kind !== 'element' || copy.kind !== 'element') return copy;
    const kept = copy.children.flatMap((child, index) => {
      const source = original.children[index];
      return source && !all.has(source) ? prune(source, child) : [];
    });
    setChildren(copy, kept);
    return copy;
  };
  return nodes.map((node) => prune(node, cloneNode(node)));
}

/** The matches as one item, which no later edit of the message reaches. */
export function matchedItem(expression: Expression, message: Message): Item {
  const nodes = apart(matches(expression, message));
  shareBody(message.body);
  return xmlItem(nodes);
}

export function arrayAt(expression: Expression, message: Message): JsonValue[] {
  const value = expression.json(message);
  if (!Array.isArray(value)) throw new Fault(`${expression.source} did not give a JSON array`);
  return value;
}

/** An expression may also select from a property, whose nodes are never changed. */
export function isWithin(outer: XmlElement, node: XmlNode): boolean {
  return node !== outer && contains(outer, node);
}
