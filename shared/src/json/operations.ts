import { JsonError } from './error.ts';
import { compareJsonNumbers } from './number.ts';
import { JsonNumber, type JsonObject, type JsonValue } from './value.ts';

/** A copy that shares no array or object with `value`. */
export function cloneJson(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(cloneJson);
  if (!(value instanceof Map)) return value;
  const copy: JsonObject = new Map();
  for (const [key, item] of value) copy.set(key, cloneJson(item));
  return copy;
}

/** Deep equality. Numbers count by their exact value, and the order of keys does not count. */
export function jsonEquals(a: JsonValue | undefined, b: JsonValue | undefined): boolean {
  if (a === b) return true;
  if (a instanceof JsonNumber) return b instanceof JsonNumber && compareJsonNumbers(a, b) === 0;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => jsonEquals(item, b[index]));
  }
  if (!(a instanceof Map && b instanceof Map) || a.size !== b.size) return false;
  for (const [key, item] of a) if (!jsonEquals(item, b.get(key))) return false;
  return true;
}

export type PlainJson = null | boolean | number | string | PlainJson[] | { [key: string]: PlainJson };

/** What `JSON.parse` would give. Long numbers round and integer keys move first: never turn a payload back from this. */
export function toPlain(value: JsonValue): PlainJson {
  if (value instanceof JsonNumber) return Number(value.text);
  if (Array.isArray(value)) return value.map(toPlain);
  if (value instanceof Map) return Object.fromEntries(Array.from(value, ([key, item]) => [key, toPlain(item)]));
  return value;
}

/** Converts as `JSON.stringify` would, and also takes a bigint, a `Map` or a `JsonNumber` at any depth. */
export function fromPlain(value: unknown): JsonValue {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' || typeof value === 'boolean' || value instanceof JsonNumber) return value;
  if (typeof value === 'bigint') return new JsonNumber(String(value));
  if (typeof value === 'number') return Number.isFinite(value) ? new JsonNumber(String(value)) : null;
  if (typeof value !== 'object') throw new JsonError(`A ${typeof value} has no JSON form`);
  if (Array.isArray(value)) return Array.from(value, fromPlain);
  if ('toJSON' in value && typeof value.toJSON === 'function') return fromPlain(value.toJSON());

  const object: JsonObject = new Map();
  for (const [key, item] of value instanceof Map ? value : Object.entries(value)) {
    if (item !== undefined) object.set(String(key), fromPlain(item));
  }
  return object;
}
