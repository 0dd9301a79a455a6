import { compareJsonNumbers, isJsonNumberText, JsonNumber, type JsonValue, jsonEquals } from '@ganglion/shared/json';
import type { JavaRegex } from '../../java/index.ts';

/** Undefined stands for a missing path. */
type Value = JsonValue | undefined;
export type Operator = (left: Value, right: Value) => boolean;

/** The operators of a filter, but for `=~`, whose right side is no value. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['==', equals],
  ['!=', (left, right) => !equals(left, right)],
  ['===', strictlyEquals],
  ['!==', (left, right) => !strictlyEquals(left, right)],
  ['<', (left, right) => order(left, right) < 0],
  ['<=', (left, right) => order(left, right) <= 0],
  ['>', (left, right) => order(left, right) > 0],
  ['>=', (left, right) => order(left, right) >= 0],
  ['in', isIn],
  ['nin', (left, right) => !isIn(left, right)],
  ['subsetof', isSubset],
  ['all', (left, right) => isSubset(right, left)],
  ['anyof', (left, right) => Array.isArray(left) && left.some((item) => isIn(item, right))],
  ['noneof', (left, right) => Array.isArray(left) && Array.isArray(right) && !left.some((item) => isIn(item, right))],
  ['contains', contains],
  ['size', (left, right) => right instanceof JsonNumber && sizeOf(left) === Number(right.text)],
  ['empty', (left, right) => sizeOf(left) !== undefined && (sizeOf(left) === 0) === right],
  ['exists', (left, right) => (left !== undefined) === right],
]);

/** `=~`: the whole text must match. In an array, one item is enough. */
export function matchesRegex(value: Value, regex: JavaRegex): boolean {
  if (Array.isArray(value)) return value.some((item) => matchesRegex(item, regex));
  if (value instanceof JsonNumber) return regex.matches(value.text);
  return regex.matches(typeof value === 'string' || typeof value === 'boolean' ? String(value) : '');
}

/** A number also equals its text. */
function equals(left: Value, right: Value): boolean {
  if (typeof left === 'string' && right instanceof JsonNumber) return left === right.text;
  if (left instanceof JsonNumber && typeof right === 'string') {
    return isJsonNumberText(right) && jsonEquals(left, new JsonNumber(right));
  }
  return strictlyEquals(left, right);
}

function strictlyEquals(left: Value, right: Value): boolean {
  return left !== undefined && jsonEquals(left, right);
}

/** NaN, which fails every comparison, unless both are numbers or both are strings. */
function order(left: Value, right: Value): number {
  if (left instanceof JsonNumber && right instanceof JsonNumber) return compareJsonNumbers(left, right);
  if (typeof left !== 'string' || typeof right !== 'string') return Number.NaN;
  return Number(left > right) - Number(left < right);
}

function isIn(value: Value, list: Value): boolean {
  return Array.isArray(list) && list.some((item) => equals(value, item));
}

function isSubset(part: Value, whole: Value): boolean {
  return Array.isArray(part) && Array.isArray(whole) && part.every((item) => isIn(item, whole));
}

function contains(whole: Value, part: Value): boolean {
  return typeof whole === 'string' ? typeof part === 'string' && whole.includes(part) : isIn(part, whole);
}

function sizeOf(value: Value): number | undefined {
  if (value instanceof Map) return value.size;
  return typeof value === 'string' || Array.isArray(value) ? value.length : undefined;
}
