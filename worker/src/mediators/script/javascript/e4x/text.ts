/** Between E4X values and text, under the settings on the `XML` constructor. */

import {
  cloneNode,
  escapeAttribute,
  parseElement,
  qualifiedName,
  serializeXml,
  textOf,
  type XmlChild,
  type XmlElement,
  XmlText,
} from '@ganglion/shared/xml';
import { trim } from '../../../../java/index.ts';
import { hasSimpleContent, type Item, itemsOf, type Xml } from './value.ts';

export interface Settings {
  ignoreComments: boolean;
  ignoreProcessingInstructions: boolean;
  ignoreWhitespace: boolean;
  prettyPrinting: boolean;
  prettyIndent: number;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  ignoreComments: true,
  ignoreProcessingInstructions: true,
  ignoreWhitespace: true,
  prettyPrinting: true,
  prettyIndent: 2,
};

const DECLARATION = /^\uFEFF?\s*<\?xml\s[^>]*\?>/;

export function parseNodes(markup: string, defaultUri: string, settings: Settings): XmlChild[] {
  const holder = parseElement(`<xml xmlns="${escapeAttribute(defaultUri)}">${markup.replace(DECLARATION, '')}</xml>`);
  const { children } = dropIgnored(holder, settings);
  for (const child of children) child.parent = undefined;
  return children;
}

/** Removes in place what the settings say that a script does not see. */
export function dropIgnored(element: XmlElement, settings: Settings): XmlElement {
  const isSeen = (child: XmlChild): boolean => {
    if (child.kind === 'comment') return !settings.ignoreComments;
    if (child.kind === 'instruction') return !settings.ignoreProcessingInstructions;
    if (child.kind === 'element') dropIgnored(child, settings);
    else if (settings.ignoreWhitespace) child.value = trim(child.value);
    return child.kind === 'element' || child.value !== '';
  };
  element.children = element.children.filter(isSeen);
  return element;
}

/** `toString`: the text of a leaf, and the markup of anything more. */
export function toText(xml: Xml, settings: Settings): string {
  if (!hasSimpleContent(xml)) return toMarkup(xml, settings);
  let text = '';
  for (const item of itemsOf(xml)) if (item.kind !== 'comment' && item.kind !== 'instruction') text += textOf(item);
  return text;
}

/** `toXMLString`. */
export function toMarkup(xml: Xml, settings: Settings): string {
  const print = (item: Item): string =>
    serializeXml(item.kind === 'element' ? arrange(cloneNode(item), settings, 0) : item);
  return itemsOf(xml)
    .map(print)
    .join(settings.prettyPrinting ? '\n' : '');
}

/** Lays an element out as Rhino prints it: attributes in order of name, and children indented unless one text is all. */
function arrange(element: XmlElement, settings: Settings, depth: number): XmlElement {
  element.attributes = element.attributes.toSorted((a, b) => (qualifiedName(a) < qualifiedName(b) ? -1 : 1));
  const { children } = element;
  for (const child of children) if (child.kind === 'element') arrange(child, settings, depth + 1);
  if (settings.prettyPrinting && (children.length > 1 || children.some((child) => child.kind !== 'text'))) {
    const indent = (level: number): XmlText => new XmlText(`\n${' '.repeat(level * settings.prettyIndent)}`);
    element.children = [...children.flatMap((child) => [indent(depth + 1), child]), indent(depth)];
  }
  return element;
}
