/** Changes to a tree. Each keeps `parent` right, and takes an inserted node away from its old parent first. */

import { standaloneNamespaces } from './namespaces.ts';
import {
  XmlAttribute,
  type XmlChild,
  XmlComment,
  XmlDocument,
  XmlElement,
  XmlInstruction,
  type XmlNode,
  type XmlParent,
  XmlText,
} from './tree.ts';

export function createElement(
  local: string,
  uri: string = '',
  prefix: string = '',
  children: readonly (XmlChild | string)[] = [],
): XmlElement {
  const element = new XmlElement(local, uri, prefix);
  appendAll(
    element,
    children.map((child) => (typeof child === 'string' ? new XmlText(child) : child)),
  );
  return element;
}

export type ElementMaker = (
  local: string,
  attributes?: Readonly<Record<string, string>>,
  ...content: (XmlChild | string)[]
) => XmlElement;

/** Makes the elements of one namespace. */
export function elementMaker(uri: string, prefix: string): ElementMaker {
  return (local, attributes = {}, ...content) => {
    const element = createElement(local, uri, prefix, content);
    for (const [name, value] of Object.entries(attributes)) setAttribute(element, name, value);
    return element;
  };
}

export function createDocument(children: readonly XmlChild[]): XmlDocument {
  const document = new XmlDocument();
  appendAll(document, children);
  return document;
}

export function append(parent: XmlParent, ...nodes: XmlChild[]): void {
  appendAll(parent, nodes);
}

export function appendAll(parent: XmlParent, nodes: readonly XmlChild[]): void {
  adopt(parent, nodes);
  for (const node of nodes) parent.children.push(node);
}

export function insertAfter(reference: XmlChild, nodes: readonly XmlChild[]): void {
  replaceNode(reference, [reference, ...nodes.filter((node) => node !== reference)]);
}

/** Puts `nodes`, which may include `old` or parts of it, where `old` is. */
export function replaceNode(old: XmlChild, nodes: readonly XmlChild[]): void {
  const { parent } = old;
  if (!parent) throw new Error('a node without a parent has no place to put other nodes in');
  const others = nodes.filter((node) => node !== old);
  adopt(parent, others);
  const { children } = parent;
  const index = children.indexOf(old);
  parent.children = children.slice(0, index).concat(nodes, children.slice(index + 1));
  if (others.length === nodes.length) release(old);
}

export function detach(node: XmlNode): void {
  detachAll([node]);
}

/** Linear in the number of siblings, however many of them go. Lists are replaced, so a loop over one is undisturbed. */
export function detachAll(nodes: readonly XmlNode[]): void {
  let parents: Set<XmlParent> | undefined;
  for (const node of nodes) {
    if (!node.parent) continue;
    parents ??= new Set();
    parents.add(node.parent);
    release(node);
  }
  for (const parent of parents ?? []) {
    parent.children = parent.children.filter(hasParent);
    if (parent.kind === 'element' && !parent.attributes.every(hasParent)) {
      parent.attributes = parent.attributes.filter(hasParent);
    }
  }
}

export function setChildren(parent: XmlParent, nodes: readonly XmlChild[]): void {
  detachAll(nodes);
  for (const child of parent.children) release(child);
  for (const node of nodes) node.parent = parent;
  parent.children = [...nodes];
}

/** Replaces all of an element's content. */
export function setText(element: XmlElement, text: string): void {
  setChildren(element, text === '' ? [] : [new XmlText(text)]);
}

export function setAttribute(
  element: XmlElement,
  local: string,
  value: string,
  uri: string = '',
  prefix: string = '',
): void {
  const existing = element.attributes.find((attribute) => attribute.local === local && attribute.uri === uri);
  if (existing) {
    existing.value = value;
    return;
  }
  const attribute = new XmlAttribute(local, value, uri, prefix);
  attribute.parent = element;
  element.attributes = [...element.attributes, attribute];
}

/** A deep copy without a parent, in which every prefix still means what it did. */
export function cloneNode<T extends XmlNode>(node: T): T;
export function cloneNode(node: XmlNode): XmlNode {
  if (node.kind === 'attribute') return copyAttribute(node, undefined);
  if (node.kind === 'document') return copyChildren(node, new XmlDocument());
  const clone = copy(node);
  if (clone.kind === 'element' && node.kind === 'element') clone.namespaces = standaloneNamespaces(node);
  return clone;
}

function copy(node: XmlChild): XmlChild {
  switch (node.kind) {
    case 'element': {
      const element = new XmlElement(node.local, node.uri, node.prefix);
      element.namespaces = node.namespaces;
      if (node.attributes.length > 0) element.attributes = node.attributes.map((each) => copyAttribute(each, element));
      return copyChildren(node, element);
    }
    case 'text':
      return new XmlText(node.value, node.cdata);
    case 'comment':
      return new XmlComment(node.value);
    case 'instruction':
      return new XmlInstruction(node.target, node.value);
  }
}

function copyChildren<T extends XmlParent>(from: XmlParent, to: T): T {
  to.children = from.children.map(copy);
  for (const child of to.children) child.parent = to;
  return to;
}

function copyAttribute({ local, value, uri, prefix }: XmlAttribute, parent: XmlElement | undefined): XmlAttribute {
  const attribute = new XmlAttribute(local, value, uri, prefix);
  attribute.parent = parent;
  return attribute;
}

function adopt(parent: XmlParent, nodes: readonly XmlChild[]): void {
  detachAll(nodes);
  for (const node of nodes) node.parent = parent;
}

function release(node: XmlChild | XmlAttribute): void {
  if (node.kind === 'element') node.namespaces = standaloneNamespaces(node);
  node.parent = undefined;
}

function hasParent(node: XmlNode): boolean {
  return node.parent !== undefined;
}
