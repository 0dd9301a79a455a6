import type { XmlAttribute, XmlElement, XmlNode, XmlParent } from './tree.ts';

export function childElements(parent: XmlParent): XmlElement[] {
  return parent.children.filter((child) => child.kind === 'element');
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
