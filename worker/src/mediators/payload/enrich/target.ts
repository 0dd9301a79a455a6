import { cloneJson, type JsonValue, stringifyJson } from '@ganglion/shared/json';
import type { Message, Scope, Value } from '@ganglion/shared/message';
import { firstElement, type XmlChild, type XmlNode } from '@ganglion/shared/xml';
import { ConfigError, element, oneOf, optional, type Site, text, type Values } from '../../../compiler/index.ts';
import { isEnvelope, soapBody } from '../../../content/index.ts';
import { type Expression, expression, valueText } from '../../../expressions/index.ts';
import type { JsonPath } from '../../../expressions/json-path/index.ts';
import { Fault } from '../../../runtime/index.ts';
import { asJsonStructure, asMarkup } from '../recognize.ts';
import { addAt, renameAt, replaceAt } from './json.ts';
import { needed } from './source.ts';
import { editCopies, editNode, type Placement, place } from './xml.ts';

const FIELDS = {
  type: optional(oneOf('custom', 'body', 'envelope', 'property', 'variable', 'key'), 'What to change.', 'custom'),
  action: optional(oneOf('replace', 'child', 'sibling', 'remove'), 'How to change it.', 'replace'),
  xpath: optional(
    expression,
    'For `custom`: an XPath, of which the first match counts, or a JSON path. For `key`: the JSON key to rename.',
  ),
  property: optional(text, 'For `property`: its name.'),
  variable: optional(text, 'For `variable`: its name.'),
};

export type TargetSettings = Values<typeof FIELDS> & { readonly site: Site };
export const targetElement = element(FIELDS, (values, site): TargetSettings => ({ ...values, site }));

/** Why nothing was changed. Upstream logs these and goes on. */
export type Refusal = string | undefined;

/** Somewhere that takes XML, JSON or either. */
export interface Target {
  /** @param landing Hears of the node where they are about to be put, once that node is the message's own. */
  putXml?(message: Message, nodes: XmlChild[], landing: (at: XmlNode) => void): Refusal;
  putJson?(message: Message, json: JsonValue): Refusal;
}

/** A property or a variable. */
export interface Slot {
  get(message: Message): Value | undefined;
  set(message: Message, value: Value): void;
  /** Properties hold JSON as text, and variables as a value. */
  fromJson(json: JsonValue): Value;
}

const EMPTY_SOURCE = 'Cannot Enrich message from an empty source.';
const GET_PROPERTY = /^\s*get-property\(\s*(?:'(default|axis2|operation)'\s*,\s*)?'([^']*)'\s*\)\s*$/;

function slotIn(
  scopeOf: (message: Message) => Pick<Scope, 'get'> & { set(name: string, value: Value): unknown },
  name: string,
): Slot {
  return {
    get: (message) => scopeOf(message).get(name),
    set: (message, value) => scopeOf(message).set(name, value),
    fromJson: stringifyJson,
  };
}

export function slotOf({ type, property, variable, xpath }: TargetSettings): Slot | undefined {
  if (type === 'property') return slotIn(({ properties }) => properties, needed(property, 'property', type));
  if (type === 'variable') {
    const slot = slotIn(({ variables }) => variables, needed(variable, 'variable', type));
    return { ...slot, fromJson: (json) => (typeof json === 'string' ? json : { kind: 'json', json }) };
  }
  const [, scope, name] = (type === 'custom' && GET_PROPERTY.exec(xpath?.source ?? '')) || [];
  if (name === undefined) return undefined;
  return slotIn((message) => (scope === 'axis2' || scope === 'operation' ? message[scope] : message.properties), name);
}

export function jsonIn(slot: Slot, message: Message): JsonValue | undefined {
  const value = slot.get(message);
  return typeof value === 'object' && value.kind === 'json' ? value.json : asJsonStructure(valueText(value) ?? '');
}

function nodesIn(value: Value | undefined): readonly XmlChild[] {
  if (typeof value === 'string') return asMarkup(value) ?? [];
  return typeof value === 'object' && value.kind === 'xml' ? value.nodes : [];
}

function slotTarget(slot: Slot, action: Placement, site: Site): Target {
  return {
    putXml(message, nodes, landing) {
      const held = action === 'child' ? nodesIn(slot.get(message)) : [];
      if (held.length !== 1 || held[0]?.kind !== 'element') {
        slot.set(message, { kind: 'xml', nodes });
        return nodes.length > 0 ? undefined : EMPTY_SOURCE;
      }
      const append = (copy: XmlChild): void => {
        landing(copy);
        place(copy, nodes, action, site);
      };
      return void slot.set(message, editCopies(held, 0, append));
    },
    putJson(message, json) {
      if (action === 'sibling') return 'Action sibling is not supported when enriching properties with JSON data';
      if (action === 'replace') return void slot.set(message, slot.fromJson(json));
      const items = jsonIn(slot, message);
      if (!Array.isArray(items)) return 'Cannot add child, since the target is not a JSON array';
      return void slot.set(message, slot.fromJson([...items, json]));
    },
  };
}

function bodyTarget(action: Placement, site: Site): Target {
  const { content, dialect } = site;
  return {
    putXml(message, nodes, landing) {
      const [first] = nodes;
      if (!first) return EMPTY_SOURCE;
      const mayBeJson = first.kind === 'text' && action === 'replace' && dialect.enrichEditsJson;
      if (mayBeJson && asJsonStructure(first.value)) return void content.setJsonText(message, first.value.trim());
      const body = soapBody(content.editEnvelope(message));
      const payload = firstElement(body);
      landing(payload ?? body);
      place(payload ?? body, nodes, payload ? action : 'child', site);
      return payload || first.kind === 'element' ? undefined : 'Invalid Object type to be inserted into message body';
    },
    putJson(message, json) {
      if (action !== 'replace') return `Unsupported action : ${action}. Only replace is supported for target body.`;
      if (json instanceof Map || Array.isArray(json)) return void content.setJson(message, json);
      return 'Unsupported JSON payload. Only JSON arrays and objects can be enriched to the body';
    },
  };
}

function envelopeTarget({ content }: Site): Target {
  return {
    putXml(message, [first]) {
      if (first?.kind !== 'element' || !isEnvelope(first)) throw new Fault('A SOAPEnvelope is expected');
      return void content.setEnvelope(message, first);
    },
  };
}

function xpathTarget(xpath: Expression, action: Placement, site: Site): Target {
  return {
    putXml(message, nodes, landing) {
      if (nodes.length === 0) return EMPTY_SOURCE;
      const [match] = xpath.nodes(message);
      if (!match) throw new Fault(site.dialect.enrichTargetError);
      return void editNode(message, match, site, (own) => {
        landing(own);
        place(own, nodes, action, site);
      });
    },
  };
}

function jsonPathTarget(path: JsonPath, action: Placement | 'rename', { content }: Site): Target {
  if (path.isRoot && action !== 'child') {
    throw new ConfigError(
      'invalid-value',
      'the path $ takes only the action "child"; to replace it, use the type "body"',
    );
  }
  return {
    putJson(message, json) {
      if (action === 'sibling') return 'Action sibling is not supported. Please use child action instead';
      const root = cloneJson(content.json(message));
      if (action === 'replace') replaceAt(root, path, json);
      else if (action === 'rename') renameAt(root, path, json);
      else if (!addAt(root, path, json))
        return 'Cannot append since the target element is not a JSON array or JSONObject';
      return void content.setJson(message, root);
    },
  };
}

export function compileTarget(settings: TargetSettings, action: Placement): Target {
  const { type, xpath, site } = settings;
  const slot = slotOf(settings);
  if (slot) return slotTarget(slot, action, site);
  if (type === 'body') return bodyTarget(action, site);
  if (action !== 'replace' && (type === 'key' || (type === 'envelope' && site.dialect.enrichChecksPairs))) {
    throw new ConfigError('invalid-value', `the type "${type}" takes only the action "replace"`);
  }
  if (type === 'envelope') return envelopeTarget(site);
  const { jsonPath, language } = needed(xpath, 'xpath', type);
  if (jsonPath) return jsonPathTarget(jsonPath, type === 'key' ? 'rename' : action, site);
  if (xpath && language === 'xpath' && type !== 'key') return xpathTarget(xpath, action, site);
  throw new ConfigError('invalid-value', '"xpath" must be a plain path into the JSON payload');
}
