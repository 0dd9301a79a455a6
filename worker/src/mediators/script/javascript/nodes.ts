/** One run's AXIOM and DOM nodes. Like E4X values, they stay outside the sandbox, and each has both sets of methods. */

import {
  append,
  attributeOf,
  childElements,
  childrenOf,
  contains,
  descendantElements,
  detach,
  firstElement,
  ownText,
  parseXml,
  qualifiedName,
  serializeXml,
  setAttribute,
  setText,
  textOf,
  XmlElement,
  type XmlNode,
  XmlText,
} from '@ganglion/shared/xml';
import { soapBody, soapHeader } from '../../../content/soap/envelope.ts';
import { compilePlainXPath, toBoolean, topOf, toText } from '../../../expressions/xpath/index.ts';
import { namespacesFrom } from '../values.ts';
import { checkedName } from './e4x/editor.ts';
import { Handles, type Heap } from './heap.ts';
import { isTagged, type Operations, type Wire } from './wire.ts';

type Result = XmlNode | readonly XmlNode[] | string | boolean | undefined | (Wire & { kind: 'qname' });
type Method = (node: XmlNode, first: Wire, second: Wire, nodes: Nodes) => Result;

function asElement(node: XmlNode): XmlElement {
  const element = node.kind === 'document' ? firstElement(node) : node;
  if (element?.kind !== 'element') throw new TypeError(`the method needs an element, not this ${node.kind}`);
  return element;
}

function nameFrom(name: Wire): { uri: string; local: string } {
  if (!isTagged(name) || name.kind !== 'name') return { uri: '', local: String(name) };
  return { uri: name.uri ?? '', local: name.local ?? '' };
}

function childrenNamed(node: XmlNode, name: Wire): XmlElement[] {
  const { uri, local } = nameFrom(name);
  return childElements(asElement(node)).filter((child) => child.local === local && (!uri || child.uri === uri));
}

function qname(node: XmlNode): Result {
  return 'local' in node ? { kind: 'qname', uri: node.uri, local: node.local, prefix: node.prefix } : undefined;
}

const nextSibling: Method = (node) => {
  const siblings: readonly XmlNode[] = node.parent?.children ?? [];
  return siblings[siblings.indexOf(node) + 1];
};
const markup = (node: XmlNode): string => (node.kind === 'attribute' ? node.value : serializeXml(node));

const READERS = {
  toString: markup,
  toStringWithConsume: markup,
  getText: (node) => (node.kind === 'element' ? ownText(node) : textOf(node)),
  getTextContent: textOf,
  getNodeValue: (node) => ('value' in node ? node.value : undefined),
  getLocalName: (node) => ('local' in node ? node.local : undefined),
  getNodeName: (node) => ('local' in node ? qualifiedName(node) : `#${node.kind}`),
  getTagName: (node) => qualifiedName(asElement(node)),
  getNamespaceURI: (node) => ('uri' in node && node.uri) || undefined,
  getPrefix: (node) => ('prefix' in node && node.prefix) || undefined,
  getQName: qname,
  getNamespace: (node) => ('uri' in node && node.uri ? qname(node) : undefined),
  getParent: (node) => node.parent,
  getParentNode: (node) => node.parent,
  getChildren: childrenOf,
  getChildNodes: childrenOf,
  hasChildNodes: (node) => childrenOf(node).length > 0,
  getFirstChild: (node) => childrenOf(node)[0],
  getFirstOMChild: (node) => childrenOf(node)[0],
  getNextSibling: nextSibling,
  getNextOMSibling: nextSibling,
  getDocumentElement: asElement,
  getFirstElement: (node) => firstElement(asElement(node)),
  getChildElements: (node) => childElements(asElement(node)),
  getChildrenWithName: childrenNamed,
  getChildrenWithLocalName: childrenNamed,
  getFirstChildWithName: (node, name) => childrenNamed(node, name)[0],
  getElementsByTagName: (node, name) =>
    descendantElements(node).filter((each) => name === '*' || qualifiedName(each) === name),
  getElementsByTagNameNS: (node, uri, local) =>
    descendantElements(node).filter(
      (each) => (uri === '*' || each.uri === uri) && (local === '*' || each.local === local),
    ),
  getAllAttributes: (node) => asElement(node).attributes,
  getAttributeValue: (node, name) =>
    node.kind === 'attribute' ? node.value : attributeOf(asElement(node), nameFrom(name).local, nameFrom(name).uri),
  getAttribute(node, name) {
    const { attributes } = asElement(node);
    // DOM's takes a string and gives one; AXIOM's takes a QName and gives the node.
    if (typeof name === 'string') return attributes.find((each) => qualifiedName(each) === name)?.value ?? '';
    return attributes.find(({ local, uri }) => local === nameFrom(name).local && uri === nameFrom(name).uri);
  },
  hasAttribute: (node, name) => asElement(node).attributes.some((each) => qualifiedName(each) === name),
  getBody: (node) => soapBody(asElement(node)),
  getHeader: (node) => soapHeader(asElement(node)),
  cloneOMElement: (node, _first, _second, { heap }) => heap.copy(asElement(node)),
  createElement: (_node, name, _second, { heap }) => heap.adopt(new XmlElement(checkedName(String(name)))),
  createTextNode: (_node, text, _second, { heap }) => heap.adopt(new XmlText(String(text))),
} satisfies Record<string, Method>;

const putText: Method = (node, text) => void setText(asElement(node), String(text ?? ''));
const putAttribute: Method = (node, name, value) =>
  void setAttribute(asElement(node), checkedName(String(name)), String(value));
const addChild: Method = (node, given, _second, nodes) => {
  const child = asChild(nodes.receive(given));
  if (contains(child, node)) throw new TypeError('a node cannot be put inside itself');
  append(asElement(node), child);
  return child;
};

function asChild(node: XmlNode): XmlElement | XmlText {
  return node.kind === 'text' ? node : asElement(node);
}

const EDITORS = {
  setText: putText,
  setTextContent: putText,
  setAttribute: putAttribute,
  addAttribute: putAttribute,
  addChild,
  appendChild: addChild,
  setLocalName(node, name) {
    asElement(node).local = checkedName(String(name));
    return undefined;
  },
  detach(node) {
    detach(node);
    return node;
  },
  removeChild(_node, given, _second, nodes) {
    detach(nodes.receive(given));
    return nodes.receive(given);
  },
} satisfies Record<string, Method>;

const METHODS = new Map<Wire, Method>(Object.entries({ ...READERS, ...EDITORS }));
export const NODE_METHOD_NAMES = [...METHODS.keys()];

export class Nodes {
  /** The script's copy of the message's envelope. Changes to it count, as they do upstream. */
  envelope: XmlElement | undefined;
  isEnvelopeEdited = false;
  private readonly handles: Handles<XmlNode>;

  constructor(readonly heap: Heap) {
    this.handles = new Handles(heap);
  }

  operations(): Operations {
    return {
      parse: (text) => this.send(this.heap.adopt(parseXml(String(text).trim()))),
      node: (id, name, first = null, second = null) => {
        const node = this.handles.get(id);
        if (String(name) in EDITORS) {
          this.heap.charge(String(first).length + String(second).length);
          this.isEnvelopeEdited ||= topOf(node) === this.envelope;
        }
        return this.send(METHODS.get(name)?.(node, first, second, this));
      },
      xpath: (context, type, source, ...flat) => {
        const node = typeof context === 'string' ? this.heap.adopt(parseXml(context)) : this.receive(context);
        const namespaces = new Map(namespacesFrom(flat).map(({ prefix, uri }) => [prefix, uri]));
        const value = compilePlainXPath(String(source), namespaces)(node);
        if (type === 'nodes') return Array.isArray(value) ? this.send(value) : [toText(value)];
        return type === 'boolean' ? toBoolean(value) : toText(value);
      },
    };
  }

  send(result: Result): Wire {
    if (typeof result !== 'object') return result ?? null;
    if (!('kind' in result)) return result.map((node) => this.send(node));
    return result.kind === 'qname' ? result : { kind: 'node', id: this.handles.idOf(result) };
  }

  receive(value: Wire): XmlNode {
    return this.handles.get(isTagged(value) && value.kind === 'node' ? value.id : undefined);
  }

  /** A copy for the message if the value is an element or a document, and otherwise its text. */
  export(value: Wire): XmlElement | string {
    const node = this.receive(value);
    return 'children' in node ? this.heap.copy(asElement(node)) : node.value;
  }
}
