import {
  XML_NAMESPACE,
  XmlAttribute,
  type XmlChild,
  XmlElement,
  XmlInstruction,
  type XmlNamespace,
  XmlText,
} from '../xml/index.ts';
import { DEFAULT_JSON_SETTINGS, type JsonSettings } from './settings.ts';
import { stringifyJson } from './stringify.ts';
import { JsonNumber, type JsonObject, type JsonValue } from './value.ts';
import { ARRAY_INSTRUCTION, JSON_ARRAY, JSON_ELEMENT, JSON_OBJECT, JSON_VALUE, keyToXmlName } from './xml-names.ts';

type Scalar = Exclude<JsonValue, JsonValue[] | JsonObject>;

/** Namespace URIs by prefix, as declared by `@xmlns` keys. */
type Scope = ReadonlyMap<string, string>;

const ROOT_SCOPE: Scope = new Map([['xml', XML_NAMESPACE]]);
const NO_DECLARATIONS: readonly XmlNamespace[] = [];

/** The XML view of a JSON value: a `jsonObject`, `jsonArray` or `jsonValue` element. */
export function jsonToXml(value: JsonValue, settings: JsonSettings = DEFAULT_JSON_SETTINGS): XmlElement {
  if (Array.isArray(value)) return arrayElement(value, ROOT_SCOPE, settings);
  if (value instanceof Map) return element(JSON_OBJECT, value, ROOT_SCOPE, settings);
  return element(JSON_VALUE, stringifyJson(value), ROOT_SCOPE, settings);
}

function element(key: string, value: JsonValue, outer: Scope, settings: JsonSettings): XmlElement {
  const declarations = value instanceof Map ? declarationsOf(value) : NO_DECLARATIONS;
  const scope = declarations.length === 0 ? outer : extend(outer, declarations);
  const prefix = declaredPrefix(key, scope);
  const result = new XmlElement(localName(key, prefix), scope.get(prefix) ?? '', prefix);
  if (declarations.length > 0) result.namespaces = declarations;

  if (Array.isArray(value)) adopt(result, arrayElement(value, scope, settings));
  else if (value instanceof Map) addMembers(result, value, scope, settings);
  else if (value === null && settings.nilAttribute) result.attributes = [attribute(result, 'nil', 'true', scope)];
  else addText(result, value);
  return result;
}

function arrayElement(items: JsonValue[], scope: Scope, settings: JsonSettings): XmlElement {
  const result = new XmlElement(JSON_ARRAY, scope.get('') ?? '');
  addItems(result, JSON_ELEMENT, items, scope, settings);
  return result;
}

function addMembers(parent: XmlElement, object: JsonObject, scope: Scope, settings: JsonSettings): void {
  let attributes: XmlAttribute[] | undefined;
  for (const [key, value] of object) {
    if (declaration(key, value)) continue;
    if (Array.isArray(value)) {
      addItems(parent, key, value, scope, settings);
    } else if (value instanceof Map || !namesAttributeOrText(key)) {
      adopt(parent, element(key, value, scope, settings));
    } else if (key === '$') {
      addText(parent, value);
    } else {
      attributes ??= [];
      attributes.push(attribute(parent, key.slice(1), textOf(value), scope));
    }
  }
  if (attributes) parent.attributes = attributes;
}

function namesAttributeOrText(key: string): boolean {
  return key === '$' || (key.startsWith('@') && key !== '@xmlns');
}

function addItems(parent: XmlElement, key: string, items: JsonValue[], scope: Scope, settings: JsonSettings): void {
  if (settings.writeArrayInstructions) {
    const prefix = declaredPrefix(key, scope);
    const local = localName(key, prefix);
    adopt(parent, new XmlInstruction(ARRAY_INSTRUCTION, prefix === '' ? local : `${prefix}:${local}`));
  }
  for (const item of items) adopt(parent, element(key, item, scope, settings));
}

function addText(parent: XmlElement, value: Scalar): void {
  const text = textOf(value);
  if (text !== '') adopt(parent, new XmlText(text));
}

function attribute(parent: XmlElement, key: string, value: string, scope: Scope): XmlAttribute {
  const prefix = declaredPrefix(key, scope);
  const result = new XmlAttribute(localName(key, prefix), value, prefix === '' ? '' : scope.get(prefix), prefix);
  result.parent = parent;
  return result;
}

function adopt(parent: XmlElement, child: XmlChild): void {
  child.parent = parent;
  // A first push reserves room for 17, and most elements have one child.
  if (parent.children.length === 0) parent.children = [child];
  else parent.children.push(child);
}

function textOf(value: Scalar): string {
  return value instanceof JsonNumber ? value.text : String(value ?? '');
}

function declarationsOf(object: JsonObject): readonly XmlNamespace[] {
  let declarations: XmlNamespace[] | undefined;
  for (const [key, value] of object) {
    const found = declaration(key, value);
    if (!found) continue;
    declarations ??= [];
    declarations.push(found);
  }
  return declarations ?? NO_DECLARATIONS;
}

function declaration(key: string, uri: JsonValue): XmlNamespace | undefined {
  if (typeof uri !== 'string' || !key.startsWith('@xmlns')) return undefined;
  if (key === '@xmlns') return { prefix: '', uri };
  const prefix = /^@xmlns:((?!xml)[A-Za-z_][\w.-]*)$/.exec(key)?.[1];
  return prefix === undefined || uri === '' ? undefined : { prefix, uri };
}

function extend(scope: Scope, declarations: readonly XmlNamespace[]): Scope {
  const extended = new Map(scope);
  for (const { prefix, uri } of declarations) extended.set(prefix, uri);
  return extended;
}

/** A colon only makes a prefix if one is declared. Otherwise it is part of the key, and gets escaped. */
function declaredPrefix(key: string, scope: Scope): string {
  const colon = key.indexOf(':');
  return colon > 0 && scope.has(key.slice(0, colon)) ? key.slice(0, colon) : '';
}

function localName(key: string, prefix: string): string {
  return keyToXmlName(prefix === '' ? key : key.slice(prefix.length + 1));
}
