import { compareJsonNumbers, JsonNumber } from '@ganglion/shared/json';
import { textOf, type XmlNode } from '@ganglion/shared/xml';
import { FreeMarkerError } from './error.ts';

/** Text that the template has escaped itself, or built from its own markup, and that is written as it is. */
export class Escaped {
  constructor(readonly text: string) {}
}

/** XML nodes, which serve as a sequence, as a hash of their children, and as text if there is just one. */
export class Nodes {
  constructor(readonly nodes: readonly XmlNode[]) {}
}

/** A hash that finds a key its own way, as headers do in any letter case. */
export class Lookup {
  constructor(
    readonly get: (key: string) => Value,
    readonly keys: () => Iterable<string>,
  ) {}
}

export type Callable = (args: readonly Value[]) => Value;
export type Hash = ReadonlyMap<string, Value> | Lookup;

/** JSON is a value as it stands. Both null and undefined are missing. */
export type Value =
  undefined | null | string | boolean | JsonNumber | Date | Escaped | Nodes | Hash | Callable | readonly Value[];

export function isMissing(value: Value): value is undefined | null {
  return value === undefined || value === null;
}

export function isHash(value: Value): value is Hash {
  return value instanceof Map || value instanceof Lookup;
}

export function isText(value: Value): value is string | Escaped | Nodes {
  return typeof value === 'string' || value instanceof Escaped || value instanceof Nodes;
}

function describe(value: Value): string {
  if (isMissing(value)) return 'a missing value';
  if (value instanceof Nodes) return `${value.nodes.length} XML nodes`;
  if (value instanceof JsonNumber) return 'a number';
  if (value instanceof Date) return 'a date';
  if (Array.isArray(value)) return 'a sequence';
  return isHash(value) ? 'a hash' : isText(value) ? 'a string' : `a ${typeof value}`;
}

export function expected(what: string, value: Value): never {
  throw new FreeMarkerError(`expected ${what}, but found ${describe(value)}`);
}

export function asText(value: Value): string {
  if (typeof value === 'string') return value;
  if (value instanceof Escaped) return value.text;
  const [node] = value instanceof Nodes && value.nodes.length === 1 ? value.nodes : [];
  return node ? textOf(node) : expected('a string', value);
}

export function asBoolean(value: Value): boolean {
  return typeof value === 'boolean' ? value : expected('a boolean', value);
}

export function asNumber(value: Value): JsonNumber {
  return value instanceof JsonNumber ? value : expected('a number', value);
}

export function asInteger(value: Value): number {
  return Math.trunc(Number(asNumber(value).text));
}

export function asHash(value: Value): Hash {
  return isHash(value) ? value : expected('a hash', value);
}

export function asCallable(value: Value): Callable {
  return typeof value === 'function' ? value : expected('a function', value);
}

/** The empty string is what `missing!` gives, and it serves as an empty sequence too. */
export function asSequence(value: Value): readonly Value[] {
  if (value instanceof Nodes) return value.nodes.map((node) => new Nodes([node]));
  if (value === '') return [];
  return Array.isArray(value) ? value : expected('a sequence', value);
}

export function entriesOf(value: Value): [string, Value][] {
  if (value === '') return [];
  const hash = asHash(value);
  return Array.from(hash.keys(), (key) => [key, hash.get(key)]);
}

/** Undefined for values of different types. */
export function tryEquals(a: Value, b: Value): boolean | undefined {
  if (isText(a) && isText(b)) return asText(a) === asText(b);
  if (typeof a === 'boolean' && typeof b === 'boolean') return a === b;
  const ordered = (a instanceof JsonNumber && b instanceof JsonNumber) || (a instanceof Date && b instanceof Date);
  return ordered ? compare(a, b) === 0 : undefined;
}

export function equals(a: Value, b: Value): boolean {
  return tryEquals(a, b) ?? expected(`${describe(a)} to compare with`, b);
}

export function compare(a: Value, b: Value): number {
  return a instanceof Date && b instanceof Date
    ? a.getTime() - b.getTime()
    : compareJsonNumbers(asNumber(a), asNumber(b));
}
