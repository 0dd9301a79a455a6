/** Between what a message holds and what a script sees. */

import { parseJson, stringifyJson } from '@ganglion/shared/json';
import type { NumberValue, Value } from '@ganglion/shared/message';
import {
  cloneNode,
  parseElement,
  serializeXml,
  textOf,
  type XmlElement,
  type XmlNamespace,
  type XmlNode,
} from '@ganglion/shared/xml';
import type { Result } from '../../expressions/index.ts';
import { doubleToString } from '../../java/index.ts';
import type { ScriptValue } from './engine.ts';

export function toScript(value: Value | Result): ScriptValue {
  if (typeof value !== 'object') return value ?? null;
  if (value.kind === 'number') return value;
  if (value.kind === 'json') return { kind: 'json', text: stringifyJson(value.json) };
  if (value.kind !== 'xml') return null;
  const [only, second] = value.nodes;
  return only && !second ? nodeToScript(only) : value.nodes.map(nodeToScript);
}

export function nodeToScript(node: XmlNode): ScriptValue {
  return node.kind === 'element' ? cloneNode(node) : textOf(node);
}

export function fromScript(value: ScriptValue): Value | undefined {
  if (typeof value === 'number') return numberValue(value);
  if (typeof value !== 'object' || value === null) return value ?? undefined;
  if (Array.isArray(value)) throw new TypeError('a list cannot be stored');
  switch (value.kind) {
    case 'number':
      return value.type === 'DOUBLE' ? doubleValue(Number(value.text)) : value;
    case 'json':
      return { kind: 'json', json: parseJson(value.text) };
    case 'address':
      return value.text;
    default:
      return { kind: 'xml', nodes: [elementFrom(value)] };
  }
}

export function doubleValue(value: number): NumberValue {
  return { kind: 'number', type: 'DOUBLE', text: doubleToString(value) };
}

function numberValue(value: number): NumberValue {
  if (!Number.isSafeInteger(value)) return doubleValue(value);
  return { kind: 'number', type: value === (value | 0) ? 'INTEGER' : 'LONG', text: String(value) };
}

/** Undefined for `null`. */
export function textFrom(value: ScriptValue): string | undefined {
  if (typeof value !== 'object' || value === null) return value === null ? undefined : String(value);
  if (Array.isArray(value)) return value.map(textFrom).join(',');
  return value.kind === 'element' ? serializeXml(value) : value.text;
}

export function elementFrom(value: ScriptValue): XmlElement {
  if (value === null) throw new TypeError('XML is needed here, not null');
  const isElement = typeof value === 'object' && !Array.isArray(value) && value.kind === 'element';
  return isElement ? value : parseElement(textFrom(value)?.trim() ?? '');
}

/** From prefixes and their URIs in turn. */
export function namespacesFrom(flat: readonly unknown[]): XmlNamespace[] {
  return flat.flatMap((prefix, index) => (index % 2 ? [] : { prefix: String(prefix), uri: String(flat[index + 1]) }));
}
