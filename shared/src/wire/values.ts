import { type JsonValue, parseJson, stringifyJson } from '../json/index.ts';
import type { DeferredValue, NumberValue, Scope, Value } from '../message/index.ts';
import type { Codec } from './frame.ts';
import { type NodesHeader, readNodes, writeNodes } from './nodes.ts';

export type ValueHeader =
  | string
  | boolean
  | NumberValue
  | DeferredValue
  | { readonly kind: 'xml'; readonly xml: NodesHeader }
  | { readonly kind: 'json'; readonly text: string };

/** Names and values in turn. */
export type ScopeHeader = ValueHeader[];

/** What was stored has passed the depth limit once, and a flow may have nested it further. */
export function readJson(text: string): JsonValue {
  return parseJson(text, { maxDepth: Number.POSITIVE_INFINITY });
}

function writeValue(value: Value): ValueHeader {
  if (typeof value !== 'object') return value;
  if (value.kind === 'xml') return { kind: 'xml', xml: writeNodes(value.nodes) };
  return value.kind === 'json' ? { kind: 'json', text: stringifyJson(value.json) } : value;
}

function readValue(header: ValueHeader): Value {
  if (typeof header !== 'object') return header;
  if (header.kind === 'xml') return { kind: 'xml', nodes: readNodes(header.xml) };
  return header.kind === 'json' ? { kind: 'json', json: readJson(header.text) } : header;
}

export const VALUE: Codec<Value | undefined, ValueHeader | null> = {
  write: (value) => (value === undefined ? null : writeValue(value)),
  read: (header) => (header === null ? undefined : readValue(header)),
};

export function writeScope(scope: Scope): ScopeHeader {
  const header: ScopeHeader = [];
  for (const [name, value] of scope) header.push(name, writeValue(value));
  return header;
}

export function readScope(header: ScopeHeader = []): Scope {
  const scope: Scope = new Map();
  for (let index = 0; index < header.length; index += 2)
    scope.set(String(header[index]), readValue(header[index + 1] ?? ''));
  return scope;
}
