import { jsonToXml } from '@ganglion/shared/json';
import {
  childElements,
  cloneNode,
  escapeAttribute,
  escapeText,
  parseFragment,
  serializeXml,
  textOf,
  type XmlElement,
} from '@ganglion/shared/xml';
import type { Content } from '../../../content/index.ts';
import { asFragment, asJsonStructure, asMarkup, hasElement, withoutDeclaration } from '../recognize.ts';
import { type Encoder, enclosingTokens, type Syntax } from './placeholders.ts';

const MARKUP = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<(?:"[^"]*"|'[^']*'|[^"'>])*>/gs;

export const inTag = (text: string): string => escapeAttribute(text).replaceAll("'", '&apos;');
export const inCdata = (text: string): string => text.replace(/[\]>\r]+/g, (run) => `]]>${escapeText(run)}<![CDATA[`);
export const markupOrText = (text: string): string => (asMarkup(text) ? withoutDeclaration(text) : escapeText(text));

const fragmentOrText: Encoder = (text) => (/[<&]/.test(text) && asFragment(text) ? text : markupOrText(text));
const mixedOrText: Encoder = (text) => (text.includes('<') && hasElement(asFragment(text)) ? text : markupOrText(text));

/** The elements that a JSON object or array converts to, without their wrapper. */
export function convertedJson(text: string, { jsonSettings }: Content): string | undefined {
  const json = asJsonStructure(text);
  return json === undefined ? undefined : childElements(jsonToXml(json, jsonSettings)).map(serializeXml).join('');
}

export const XML_SYNTAX: Syntax = {
  unescape: (text) => (text.includes('<') ? text : parseFragment(text).map(textOf).join('')),
  encoders(outline, { content, dialect }) {
    const enclosing = enclosingTokens(outline, MARKUP);
    const converted: Encoder = (text) => convertedJson(text, content) ?? markupOrText(text);
    return (hole) => {
      const token = enclosing(hole);
      if (token) return token.startsWith('<![CDATA[') ? inCdata : inTag;
      const { origin } = hole.argument;
      if (origin === 'literal') return escapeText;
      if (origin !== 'xpath' && origin !== 'value') return converted;
      if (!dialect.mixedArgumentsAreMarkup) return markupOrText;
      return origin === 'value' ? fragmentOrText : mixedOrText;
    };
  },
};

/** A copy of an element of the configuration, without the white space that only lays it out. */
export function withoutIndentation(element: XmlElement): XmlElement {
  const strip = (parent: XmlElement): XmlElement => {
    parent.children = parent.children.filter((child) => child.kind !== 'text' || /[^ \t\r\n]/.test(child.value));
    childElements(parent).forEach(strip);
    return parent;
  };
  return strip(cloneNode(element));
}
