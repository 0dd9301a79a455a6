/** Conversions between what properties hold, what expressions give, and text. */

import type { Dialect } from '@ganglion/shared/dialect';
import { isJsonNumberText, JsonNumber, type JsonValue, stringifyJson } from '@ganglion/shared/json';
import type { Value } from '@ganglion/shared/message';
import {
  cloneNode,
  firstElement,
  ownText,
  serializeXml,
  type XmlChild,
  type XmlElement,
  type XmlNode,
  XmlText,
} from '@ganglion/shared/xml';
import type { Content } from '../content/index.ts';
import { trim } from '../java/index.ts';
import type { Result } from './expression.ts';

/** A property's value as Java's `toString` gives it. */
export function valueText(value: Value): string;
export function valueText(value: Value | Result): string | undefined;
export function valueText(value: Value | Result): string | undefined {
  if (typeof value !== 'object') return value === undefined ? undefined : String(value);
  if (value.kind === 'number') return value.text;
  if (value.kind === 'xml') return value.nodes.map(serializeXml).join('');
  return value.kind === 'json' ? jsonText(value.json) : value.address;
}

/** A result as Synapse prints it, where an element with text of its own stands for that text. */
export function resultText(result: Result, dialect: Dialect): string | undefined {
  if (typeof result !== 'object' || result.kind !== 'xml') return valueText(result);
  const asXml = dialect.severalElementsGiveXml && result.nodes.length > 1;
  let text = '';
  for (const node of result.nodes) {
    if (node.kind === 'element') text += asXml ? serializeXml(node) : elementText(node, dialect);
    else if (node.kind === 'document') text += serializeXml(firstElement(node) ?? node);
    else if (node.kind === 'text' || node.kind === 'attribute') text += node.value;
  }
  return text;
}

function elementText(element: XmlElement, { xpathTrimsText }: Dialect): string {
  const text = ownText(element);
  const trimmed = trim(text);
  if (trimmed === '') return serializeXml(element);
  return xpathTrimsText ? trimmed : text;
}

/** A string as it is, and anything else as JSON. */
export function jsonText(json: JsonValue): string {
  return typeof json === 'string' ? json : stringifyJson(json);
}

export function jsonResult(json: JsonValue | undefined): Result {
  return json === undefined || typeof json === 'string' || typeof json === 'boolean' ? json : { kind: 'json', json };
}

/** An element is converted as a payload would be, and several nodes become an array. */
export function resultJson(result: Result, content: Content): JsonValue | undefined {
  if (typeof result !== 'object') return result;
  if (result.kind === 'json') return result.json;
  if (result.kind === 'number') return isJsonNumberText(result.text) ? new JsonNumber(result.text) : result.text;
  const items = result.nodes.map((node) => {
    const element = node.kind === 'document' ? firstElement(node) : node;
    return element?.kind === 'element' ? content.toJson(element) : (element?.value ?? null);
  });
  return items.length > 1 ? items : items[0];
}

/** A result that a property or a variable can hold, since no later edit of the payload reaches it. */
export function toValue(result: Result): Value | undefined {
  return typeof result === 'object' && result.kind === 'xml'
    ? { kind: 'xml', nodes: result.nodes.flatMap(detachedCopy) }
    : result;
}

function detachedCopy(node: XmlNode): XmlChild[] {
  if (node.kind === 'document') return node.children.flatMap(detachedCopy);
  return [node.kind === 'attribute' ? new XmlText(node.value) : cloneNode(node)];
}
