/** E4X's two types over the light tree, and selecting from them. */

import type { XmlAttribute, XmlChild, XmlElement } from '@ganglion/shared/xml';

export type Item = XmlChild | XmlAttribute;

export interface XmlList {
  readonly kind: 'list';
  items: Item[];
  /** What it was selected from, and how. Writing to an empty list creates the element there. */
  readonly origin?: { readonly owner: Xml; readonly name: Name };
}

export type Xml = Item | XmlList;

export interface Name {
  readonly descendants: boolean;
  readonly attribute: boolean;
  /** `null` matches any namespace. */
  readonly uri: string | null;
  readonly prefix: string | undefined;
  /** `*` matches any name. */
  readonly local: string;
}

export function listOf(items: Item[]): XmlList {
  return { kind: 'list', items };
}

export function itemsOf(xml: Xml): readonly Item[] {
  return xml.kind === 'list' ? xml.items : [xml];
}

export function elementsOf(xml: Xml): XmlElement[] {
  return itemsOf(xml).filter((item) => item.kind === 'element');
}

export function indexIn(key: string): number | undefined {
  return /^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : undefined;
}

/** Reads a key of the form `[..][@][uri::[prefix:]]local`, which is also how a QName prints. */
export function parseName(key: string, defaultUri: string): Name {
  const descendants = key.startsWith('..');
  const attribute = key[descendants ? 2 : 0] === '@';
  const name = key.slice((descendants ? 2 : 0) + (attribute ? 1 : 0));
  const separator = name.lastIndexOf('::');
  if (separator < 0) {
    const uri = name === '*' ? null : attribute ? '' : defaultUri;
    return { descendants, attribute, uri, prefix: undefined, local: name };
  }
  const uri = name.slice(0, separator);
  const qualified = name.slice(separator + 2);
  const colon = qualified.indexOf(':');
  const prefix = colon < 0 ? undefined : qualified.slice(0, colon);
  return { descendants, attribute, uri: uri === '*' ? null : uri, prefix, local: qualified.slice(colon + 1) };
}

function matches(item: Item, { uri, local }: Name): boolean {
  if (item.kind !== 'element' && item.kind !== 'attribute') return local === '*' && uri === null;
  return (local === '*' || item.local === local) && (uri === null || item.uri === uri);
}

export function select(owner: Xml, name: Name): XmlList {
  const items: Item[] = [];
  for (const item of itemsOf(owner)) if (item.kind === 'element') collect(item, name, items);
  return { kind: 'list', items, origin: name.descendants ? undefined : { owner, name } };
}

function collect(element: XmlElement, name: Name, found: Item[]): void {
  if (name.attribute) for (const attribute of element.attributes) if (matches(attribute, name)) found.push(attribute);
  for (const child of element.children) {
    if (!name.attribute && matches(child, name)) found.push(child);
    if (name.descendants && child.kind === 'element') collect(child, name, found);
  }
}

export function hasSimpleContent(xml: Xml): boolean {
  const items = itemsOf(xml);
  const only = items.length === 1 ? items[0] : undefined;
  if (only?.kind === 'comment' || only?.kind === 'instruction') return false;
  return (only?.kind === 'element' ? only.children : items).every((item) => item.kind !== 'element');
}

/** Structural equality, in which prefixes and the order of attributes do not count. */
export function isSameTree(a: Item, b: Item | undefined): boolean {
  if (a.kind !== b?.kind) return false;
  if ('local' in a && 'local' in b && (a.local !== b.local || a.uri !== b.uri)) return false;
  if (a.kind !== 'element' || b.kind !== 'element') return 'value' in a && 'value' in b && a.value === b.value;
  return (
    a.attributes.length === b.attributes.length &&
    a.children.length === b.children.length &&
    a.attributes.every((attribute) => b.attributes.some((other) => isSameTree(attribute, other))) &&
    a.children.every((child, index) => isSameTree(child, b.children[index]))
  );
}
