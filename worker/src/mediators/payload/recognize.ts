/** Properties and arguments are text, so whether one holds XML or JSON is found by trying. */

import { JsonError, type JsonValue, parseJson } from '@ganglion/shared/json';
import { parseFragment, type XmlChild, XmlError } from '@ganglion/shared/xml';

export function withoutDeclaration(xml: string): string {
  return xml.replace(/^\s*<\?xml\s[^>]*\?>/, '');
}

/** The nodes of a text that could be an element's content. */
export function asFragment(text: string): XmlChild[] | undefined {
  try {
    return parseFragment(text);
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

export function hasElement(nodes: readonly XmlChild[] | undefined): boolean {
  return nodes?.some(({ kind }) => kind === 'element') ?? false;
}

/** The nodes of a text that is one or more well-formed elements. */
export function asMarkup(text: string): XmlChild[] | undefined {
  if (!text.trimStart().startsWith('<') || !text.trimEnd().endsWith('>')) return undefined;
  const nodes = asFragment(withoutDeclaration(text).trim());
  return hasElement(nodes) ? nodes : undefined;
}

export function asJson(text: string): JsonValue | undefined {
  if (!/^\s*(?:[[{"\d-]|true|false|null)/.test(text)) return undefined;
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof JsonError) return undefined;
    throw error;
  }
}

/** The value of a text that is a JSON object or array. */
export function asJsonStructure(text: string): JsonValue | undefined {
  return /^\s*[[{]/.test(text) ? asJson(text) : undefined;
}
