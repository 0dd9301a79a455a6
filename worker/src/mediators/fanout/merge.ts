import type { JsonObject, JsonValue } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import type { Item } from '@ganglion/shared/state';
import {
  appendAll,
  cloneNode,
  detach,
  firstElement,
  setChildren,
  type XmlChild,
  type XmlElement,
} from '@ganglion/shared/xml';
import type { Site } from '../../compiler/index.ts';
import { soapBody } from '../../content/index.ts';
import type { Expression } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';
import { isWithin, jsonItem, jsonOf, matchedItem, matches, nodesOf } from './items.ts';

/** How an `aggregate` takes a part from each message, and makes one payload of them. */
export interface Merger {
  partOf(message: Message): Item;
  /** @param base The message that the first part came from. */
  merge(base: Message, parts: readonly Item[]): void;
}

function enclosure({ properties }: Message, name: string): XmlElement {
  const value = properties.get(name);
  if (value === undefined) throw new Fault(`Enclosing Element property: ${name} not found `);
  const node = typeof value === 'object' && value.kind === 'xml' ? value.nodes[0] : undefined;
  if (node?.kind !== 'element')
    throw new Fault(`Enclosing Element defined in the property: ${name} is not an OMElement `);
  return node;
}

/** The child of `body` that holds `node`. */
function wrapperOf(body: XmlElement, node: XmlChild): XmlChild | undefined {
  if (node.parent === body) return node;
  return node.parent?.kind === 'element' ? wrapperOf(body, node.parent) : undefined;
}

export function xmlMerger(
  { content, dialect }: Site,
  selection: Expression,
  enclosingProperty: string | undefined,
): Merger {
  return {
    partOf: (message) => matchedItem(selection, message),
    merge(base, parts) {
      const enclosing = enclosingProperty === undefined ? undefined : cloneNode(enclosure(base, enclosingProperty));
      const envelope = content.editEnvelope(base);
      const body = soapBody(envelope);
      const own = matches(selection, base);
      const later = parts.slice(1).map(nodesOf);
      const [first] = own;
      if (dialect.joinKeepsWrapper) {
        // With no match in the first message there is no place for the others, unless that message is empty.
        if (first || !firstElement(body))
          appendAll(first?.parent && isWithin(envelope, first) ? first.parent : body, later.flat());
      } else {
        if (later.some((nodes) => nodes.length === 0))
          throw new Fault(`Could not find matching elements to aggregate: ${selection.source}`);
        if (first && first.parent !== body) {
          const wrapper = wrapperOf(body, first);
          if (wrapper) detach(wrapper);
          appendAll(body, nodesOf(parts[0]));
        }
        appendAll(body, later.flat());
      }
      if (!enclosing) return;
      appendAll(enclosing, [...body.children]);
      setChildren(body, [enclosing]);
    },
  };
}

/** Objects merge key by key, arrays are joined, and other values that meet become an array. */
function mergeObjects(objects: readonly JsonObject[]): JsonObject {
  const byKey = new Map<string, JsonValue[]>();
  for (const object of objects) {
    for (const [key, value] of object) {
      const values = byKey.get(key);
      if (values) values.push(value);
      else byKey.set(key, [value]);
    }
  }
  return new Map(
    [...byKey].map(([key, values]): [string, JsonValue] => {
      if (values.length === 1) return [key, values[0] ?? null];
      return [key, values.every((value) => value instanceof Map) ? mergeObjects(values) : values.flat()];
    }),
  );
}

export function jsonMerger(
  { content }: Site,
  selection: Expression,
  enclosingProperty: string | undefined,
  as: 'root' | 'child',
): Merger {
  return {
    partOf: (message) => jsonItem(selection.json(message)),
    merge(base, parts) {
      const values = parts.map(jsonOf);
      let merged: JsonValue = values;
      if (as === 'child') {
        if (!values.every((value) => value instanceof Map))
          throw new Fault(`aggregateElementType="child" merges objects, and ${selection.source} gave something else`);
        merged = mergeObjects(values);
      }
      if (enclosingProperty !== undefined) merged = new Map([[enclosure(base, enclosingProperty).local, merged]]);
      if (!content.isJson(base)) content.setType(base, 'application/json');
      content.setJson(base, merged);
    },
  };
}
