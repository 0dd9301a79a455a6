/** Between what a message holds and what a module sees. */

import { fitsDouble, fromPlain, JsonNumber, type JsonValue } from '@ganglion/shared/json';
import type { Value } from '@ganglion/shared/message';
import * as xml from '@ganglion/shared/xml';
import { type Result, valueText } from '../../../expressions/index.ts';
import { fromScript } from '../../script/values.ts';
import type { Json, PropertyValue, XmlElement } from '../api.ts';

export class ElementView implements XmlElement {
  constructor(readonly node: xml.XmlElement) {}

  get name(): string {
    return this.node.local;
  }

  get namespace(): string {
    return this.node.uri;
  }

  get text(): string {
    return xml.textOf(this.node);
  }

  set text(text: string) {
    xml.setText(this.node, String(text));
  }

  children(name?: string): XmlElement[] {
    const wanted = xml.childElements(this.node).filter(({ local }) => name === undefined || local === name);
    return wanted.map((node) => new ElementView(node));
  }

  child(name: string): XmlElement | undefined {
    const node = xml.findChild(this.node, name);
    return node && new ElementView(node);
  }

  getAttribute(name: string): string | undefined {
    return this.node.attributes.find((attribute) => xml.qualifiedName(attribute) === name)?.value;
  }

  setAttribute(name: string, value: string): void {
    xml.setAttribute(this.node, validName(name), String(value));
  }

  add(name: string, text?: string, namespace: string = this.node.uri): XmlElement {
    const prefix = namespace === this.node.uri ? this.node.prefix : '';
    const node = xml.createElement(validName(name), namespace, prefix, text === undefined ? [] : [String(text)]);
    xml.append(this.node, node);
    return new ElementView(node);
  }

  remove(): void {
    xml.detach(this.node);
  }

  toString(): string {
    return xml.serializeXml(this.node);
  }
}

function validName(name: string): string {
  if (!xml.isXmlName(name)) throw new TypeError(`"${name}" is not an XML name without a prefix`);
  return name;
}

export function copyOf(node: xml.XmlElement): ElementView {
  return new ElementView(xml.cloneNode(node));
}

export function jsonToModule(json: JsonValue): Json {
  if (json instanceof JsonNumber) return exactNumber(json);
  if (Array.isArray(json)) return json.map(jsonToModule);
  return json instanceof Map ? Object.fromEntries(Array.from(json, ([key, item]) => [key, jsonToModule(item)])) : json;
}

function exactNumber(json: JsonNumber): Json {
  const number = Number(json.text);
  if (/^-?\d+$/.test(json.text)) return Number.isSafeInteger(number) ? number : BigInt(json.text);
  return fitsDouble(json.text) ? number : (new JsonNumber(json.text) as { text: string });
}

export function toModule(value: Value | Result): PropertyValue | undefined {
  if (typeof value !== 'object') return value;
  if (value.kind === 'json') return jsonToModule(value.json);
  if (value.kind === 'number') return value.type === 'LONG' ? exactNumber(value) : Number(value.text);
  const [only, second] = value.kind === 'xml' ? value.nodes : [];
  return only?.kind === 'element' && !second ? copyOf(only) : valueText(value);
}

/** Null and undefined are no value. */
export function fromModule(value: unknown): Value | undefined {
  if (value === undefined || value === null) return undefined;
  if (value instanceof ElementView) return { kind: 'xml', nodes: [xml.cloneNode(value.node)] };
  if (typeof value === 'bigint') return { kind: 'number', type: 'LONG', text: String(value) };
  if (typeof value === 'string' || typeof value === 'boolean' || typeof value === 'number') return fromScript(value);
  return { kind: 'json', json: fromPlain(value) };
}
