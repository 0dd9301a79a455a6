/** The methods of XML and XMLList. */

import {
  appendAll,
  detachAll,
  insertAfter,
  namespacesInScope,
  replaceNode,
  setChildren,
  type XmlChild,
  type XmlElement,
  type XmlNamespace,
} from '@ganglion/shared/xml';
import { isTagged, UNDEFINED, type Wire, type WireName } from '../wire.ts';
import { checkedName } from './editor.ts';
import type { E4x } from './index.ts';
import { toMarkup, toText } from './text.ts';
import { elementsOf, hasSimpleContent, type Item, indexIn, itemsOf, listOf, select, type Xml } from './value.ts';

type Method = (e4x: E4x, self: Xml, ...args: Wire[]) => Wire;

/** A method that a list has only when it holds exactly one item. */
function onItem(method: (e4x: E4x, item: Item, ...args: Wire[]) => Wire): Method {
  return (e4x, self, ...args) => {
    const [only, second] = itemsOf(self);
    if (!only || second) throw new TypeError(`the method needs one node, but the list has ${itemsOf(self).length}`);
    return method(e4x, only, ...args);
  };
}

/** A change to an element, which it returns. Other nodes ignore it. */
function editing(edit: (e4x: E4x, element: XmlElement, ...args: Wire[]) => void): Method {
  return onItem((e4x, item, ...args) => {
    if (item.kind === 'element') edit(e4x, item, ...args);
    return e4x.send(item);
  });
}

function childrenOfKind(kind: XmlChild['kind']): Method {
  return (e4x, self) =>
    e4x.send(listOf(elementsOf(self).flatMap(({ children }) => children.filter((child) => child.kind === kind))));
}

/** `insertChildAfter` and `insertChildBefore`. With `null` for a sibling, they insert at the opposite end. */
function inserting(side: 'after' | 'before'): Method {
  return editing((e4x, element, sibling = null, content = null) => {
    const nodes = e4x.nodesOf(content);
    const found = e4x.receive(sibling);
    const child = found && element.children.find((candidate) => candidate === itemsOf(found)[0]);
    if (child && side === 'after') insertAfter(child, nodes);
    else if (child) replaceNode(child, [...nodes, child]);
    else if (!found && side === 'after') setChildren(element, [...nodes, ...element.children]);
    else if (!found) appendAll(element, nodes);
  });
}

function namespaceFrom(value: Wire | undefined): { uri: string; prefix: string | undefined } {
  return isTagged(value) && value.kind === 'name'
    ? { uri: value.uri ?? '', prefix: value.prefix }
    : { uri: String(value), prefix: undefined };
}

function sendNamespace({ prefix, uri }: XmlNamespace): WireName {
  return { kind: 'name', uri, prefix };
}

function namespacesAt(item: Item | undefined): XmlNamespace[] {
  const element = item?.kind === 'element' ? item : item?.parent;
  return element?.kind === 'element' ? [...namespacesInScope(element)].map(([prefix, uri]) => ({ prefix, uri })) : [];
}

function normalize(element: XmlElement): void {
  let text: (XmlChild & { kind: 'text' }) | undefined;
  const merged: XmlChild[] = [];
  for (const child of element.children) {
    if (child.kind === 'element') normalize(child);
    if (child.kind === 'text' && text) text.value += child.value;
    if (child.kind === 'text' && (text || child.value === '')) merged.push(child);
    else text = child.kind === 'text' ? child : undefined;
  }
  detachAll(merged);
}

export const METHODS = {
  toString: (e4x: E4x, self: Xml): Wire => toText(self, e4x.settings),
  valueOf: (e4x: E4x, self: Xml): Wire => e4x.send(self),
  hasOwnProperty: (e4x: E4x, self: Xml, name: Wire = null): Wire => e4x.has(self, e4x.keyOf(name)),
  toXMLString: (e4x, self) => toMarkup(self, e4x.settings),
  length: (_e4x, self) => itemsOf(self).length,
  hasSimpleContent: (_e4x, self) => hasSimpleContent(self),
  hasComplexContent: (_e4x, self) => elementsOf(self).length > 0 && !hasSimpleContent(self),
  contains: (e4x, self, value = null) => itemsOf(self).some((item) => e4x.isEqual(item, value)),
  copy: (e4x, self) =>
    e4x.send(self.kind === 'list' ? listOf(self.items.map((item) => e4x.heap.copy(item))) : e4x.heap.copy(self)),

  attribute: (e4x, self, name = null) => e4x.get(self, `@${e4x.keyOf(name)}`),
  attributes: (e4x, self) => e4x.get(self, '@*'),
  children: (e4x, self) => e4x.get(self, '*'),
  descendants: (e4x, self, name = '*') => e4x.get(self, `..${e4x.keyOf(name)}`),
  elements: (e4x, self, name = '*') => e4x.send(listOf(elementsOf(select(self, e4x.nameOf(e4x.keyOf(name)))))),
  child(e4x, self, name = null) {
    const key = e4x.keyOf(name);
    const index = indexIn(key);
    if (index === undefined) return e4x.get(self, key);
    return e4x.send(listOf(elementsOf(self).flatMap(({ children }) => children[index] ?? [])));
  },
  text: childrenOfKind('text'),
  comments: childrenOfKind('comment'),
  processingInstructions: childrenOfKind('instruction'),
  parent(e4x, self) {
    const [parent, another] = new Set(itemsOf(self).map((item) => item.parent));
    if (parent?.kind === 'element' && !another) return e4x.send(parent);
    return self.kind === 'list' ? UNDEFINED : null;
  },
  childIndex: onItem((_e4x, item) => (item.kind === 'attribute' ? -1 : (item.parent?.children.indexOf(item) ?? -1))),
  nodeKind: onItem((_e4x, { kind }) => (kind === 'instruction' ? 'processing-instruction' : kind)),

  name: onItem((_e4x, item) => {
    if (item.kind === 'instruction') return { kind: 'name', uri: '', local: item.target };
    return 'local' in item ? { kind: 'name', uri: item.uri, local: item.local, prefix: item.prefix } : null;
  }),
  localName: onItem((_e4x, item) => ('local' in item ? item.local : item.kind === 'instruction' ? item.target : null)),
  namespace: onItem((_e4x, item, prefix) => {
    if (prefix === undefined) return 'uri' in item ? sendNamespace(item) : null;
    const bound = namespacesAt(item).find((namespace) => namespace.prefix === prefix);
    return bound ? sendNamespace(bound) : UNDEFINED;
  }),
  inScopeNamespaces: onItem((_e4x, item) => namespacesAt(item).map(sendNamespace)),
  namespaceDeclarations: onItem((_e4x, item) => {
    const inherited = namespacesAt(item.parent?.kind === 'element' ? item.parent : undefined);
    return namespacesAt(item)
      .filter(({ prefix, uri }) => !inherited.some((other) => other.prefix === prefix && other.uri === uri))
      .map(sendNamespace);
  }),
  setLocalName: onItem((e4x, item, name = null) => {
    if ('local' in item) item.local = checkedName(e4x.nameOf(e4x.keyOf(name)).local);
    return UNDEFINED;
  }),
  setName: onItem((e4x, item, name = null) => {
    const { local, uri, prefix } = e4x.nameOf((item.kind === 'attribute' ? '@' : '') + e4x.keyOf(name));
    if ('local' in item) Object.assign(item, { local: checkedName(local), uri: uri ?? '', prefix: prefix ?? '' });
    return UNDEFINED;
  }),
  setNamespace: onItem((_e4x, item, namespace) => {
    const { uri, prefix = '' } = namespaceFrom(namespace);
    if ('local' in item) Object.assign(item, { uri, prefix: prefix && checkedName(prefix) });
    return UNDEFINED;
  }),
  addNamespace: editing((_e4x, element, namespace) => {
    const { uri, prefix } = namespaceFrom(namespace);
    if (!prefix || !uri) return;
    const others = element.namespaces.filter((other) => other.prefix !== prefix);
    element.namespaces = [...others, { prefix: checkedName(prefix), uri }];
  }),
  removeNamespace: editing((_e4x, element, namespace) => {
    const { uri } = namespaceFrom(namespace);
    // The serializer declares again whatever a name still needs.
    const forget = (at: XmlElement): void => {
      at.namespaces = at.namespaces.filter((other) => other.uri !== uri);
      for (const child of at.children) if (child.kind === 'element') forget(child);
    };
    forget(element);
  }),

  appendChild(e4x, self, content = null) {
    const nodes = e4x.nodesOf(content);
    const element = e4x.editor.resolve(self);
    if (element) appendAll(element, nodes);
    return e4x.send(element ?? self);
  },
  prependChild: editing((e4x, element, content = null) =>
    setChildren(element, [...e4x.nodesOf(content), ...element.children]),
  ),
  insertChildAfter: inserting('after'),
  insertChildBefore: inserting('before'),
  setChildren: editing((e4x, element, content = null) => setChildren(element, e4x.nodesOf(content))),
  replace: editing((e4x, element, name = null, content = null) => {
    const key = e4x.keyOf(name);
    const index = indexIn(key);
    if (index === undefined) e4x.editor.put(element, e4x.nameOf(key), e4x.contentOf(content));
    else if (element.children[index]) replaceNode(element.children[index], e4x.nodesOf(content));
  }),
  normalize(e4x, self) {
    elementsOf(self).forEach(normalize);
    return e4x.send(self);
  },
} satisfies Record<string, Method>;
