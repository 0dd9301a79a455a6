import type { XmlAttribute, XmlChild, XmlElement, XmlNode, XmlParent } from './tree.ts';

/** None for a node that cannot have any. */
export function childrenOf(node: XmlNode): XmlChild[] {
  return 'children' in node ? node.children : [];
}

export function childElements(parent: XmlParent): XmlElement[] {
  return parent.children.filter((child) => child.kind === 'element');
}

/** In document order, without the node itself. */
export function descendantElements(node: XmlNode): XmlElement[] {
  return childrenOf(node).flatMap((child) => (child.kind === 'element' ? [child, ...descendantElements(child)] : []));
}

/** Whether `node` is `outer` or lies inside it. */
export function contains(outer: XmlNode, node: XmlNode): boolean {
  let at: XmlNode | undefined = node;
  while (at && at !== outer) at = at.parent;
  return at === outer;
}

export function firstElement(parent: XmlParent): XmlElement | undefined {
  return parent.children.find((child) => child.kind === 'element');
}

/** The first child element of that name. Without `uri`, any namespace will do. */
export function findChild(parent: XmlParent, local: string, uri?: string): XmlElement | undefined {
  for (const child of parent.children) {
    if (child.kind === 'element' && child.local === local && (uri === undefined || child.uri === uri)) return child;
  }
  return undefined;
}

/** Every child element of that name. Without `uri`, any namespace will do. */
export function childrenNamed(parent: XmlParent | undefined, local: string, uri?: string): XmlElement[] {
  const isNamed = (child: XmlElement): boolean => child.local === local && (uri === undefined || child.uri === uri);
  return parent ? childElements(parent).filter(isNamed) : [];
}

/** The trimmed text of the element that these names lead down to. */
export function textAt(element: XmlElement | undefined, ...path: string[]): string | undefined {
  const found = path.reduce((parent, name) => parent && findChild(parent, name), element);
  return found && textOf(found).trim();
}

export function attributeOf(element: XmlElement, local: string, uri: string = ''): string | undefined {
  return element.attributes.find((attribute) => attribute.local === local && attribute.uri === uri)?.value;
}

/** XPath's string-value: for an element or a document, all the text inside it. */
export function textOf(node: XmlNode): string {
  if (node.kind !== 'element' && node.kind !== 'document') return node.value;
  let text = '';
  for (const child of node.children) {
    if (child.kind === 'text') text += child.value;
    else if (child.kind === 'element') text += textOf(child);
  }
  return text;
}

/** The text directly inside an element, without that of its child elements. */
export function ownText(element: XmlElement): string {
  let text = '';
  for (const child of element.children) if (child.kind === 'text') text += child.value;
  return text;
}

export function qualifiedName({ prefix, local }: XmlElement | XmlAttribute): string {
  return prefix === '' ? local : `${prefix}:${local}`;
}

/** The prefix is empty if there is none. */
export function splitName(name: string): { prefix: string; local: string } {
  const colon = name.indexOf(':');
  return { prefix: name.slice(0, Math.max(colon, 0)), local: name.slice(colon + 1) };
}
