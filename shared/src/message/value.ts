import type { JsonValue } from '../json/index.ts';
import type { XmlChild } from '../xml/index.ts';

export type NumberType = 'INTEGER' | 'LONG' | 'SHORT' | 'FLOAT' | 'DOUBLE';

/** A typed number, kept as Java prints it so that a LONG loses no digit. */
export interface NumberValue {
  readonly kind: 'number';
  readonly type: NumberType;
  readonly text: string;
}

/** Nodes that belong to no payload. */
export interface NodesValue {
  readonly kind: 'xml';
  readonly nodes: readonly XmlChild[];
}

export interface JsonTreeValue {
  readonly kind: 'json';
  readonly json: JsonValue;
}

/** A `{{expression}}` passed to a template unevaluated, named by its address in the configuration. */
export interface DeferredValue {
  readonly kind: 'deferred';
  readonly address: string;
}

/**
 * What a property, variable or template parameter holds. Copies of a message share their values,
 * so a value is replaced, never changed: clone its nodes before editing them or putting them in a payload.
 */
export type Value = string | boolean | NumberValue | NodesValue | JsonTreeValue | DeferredValue;

export type Scope = Map<string, Value>;

export function integerValue(value: number): NumberValue {
  return { kind: 'number', type: 'INTEGER', text: String(value) };
}

/** Whether a switch such as `OUT_ONLY` is on, set as text or as a boolean. */
export function isTrue(value: Value | undefined): boolean {
  return value === true || (typeof value === 'string' && value.toLowerCase() === 'true');
}
