import { compareJsonNumbers, JsonNumber, type JsonValue } from '@ganglion/shared/json';
import { doubleToString } from '../../java/index.ts';
import { jsonText } from '../values.ts';
import { JsonPathError } from './error.ts';

/** Gives undefined where there is no such value. */
export type PathFunction = (value: JsonValue, args: readonly JsonValue[]) => JsonValue | undefined;

const length: PathFunction = (value) => {
  if (Array.isArray(value)) return new JsonNumber(String(value.length));
  return value instanceof Map ? new JsonNumber(String(value.size)) : null;
};

export const FUNCTIONS: ReadonlyMap<string, PathFunction> = new Map<string, PathFunction>([
  ['length', length],
  ['size', length],
  ['min', aggregate('min', (numbers) => extreme(numbers, -1))],
  ['max', aggregate('max', (numbers) => extreme(numbers, 1))],
  ['sum', aggregate('sum', (numbers) => double(sum(numbers.map(toDouble))))],
  ['avg', aggregate('avg', (numbers) => double(sum(numbers.map(toDouble)) / numbers.length))],
  ['stddev', aggregate('stddev', (numbers) => double(deviation(numbers.map(toDouble))))],
  ['keys', (value) => (value instanceof Map ? [...value.keys()] : null)],
  ['concat', (value, args) => [...itemsOf(value).filter(isString), ...args.flat().map(jsonText)].join('')],
  ['append', (value, args) => (Array.isArray(value) ? [...value, ...args] : value)],
  ['first', (value) => itemsOf(value).at(0)],
  ['last', (value) => itemsOf(value).at(-1)],
  ['index', (value, [index]) => (index instanceof JsonNumber ? itemsOf(value).at(toDouble(index)) : undefined)],
]);

/** Works on the numbers in the array that it follows, and on those in its arguments. */
function aggregate(name: string, reduce: (numbers: JsonNumber[]) => JsonValue): PathFunction {
  return (value, args) => {
    const numbers = [...itemsOf(value), ...args.flat()].filter((item) => item instanceof JsonNumber);
    if (numbers.length === 0) throw new JsonPathError(`${name}() needs an array that holds a number`);
    return reduce(numbers);
  };
}

/** Prints as a double, like every aggregate, unless that would lose digits. */
function extreme(numbers: JsonNumber[], direction: number): JsonValue {
  const best = numbers.reduce((a, b) => (compareJsonNumbers(b, a) === direction ? b : a));
  const rounded = double(toDouble(best));
  return rounded && compareJsonNumbers(rounded, best) === 0 ? rounded : best;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function deviation(values: number[]): number {
  const total = sum(values);
  const squares = sum(values.map((value) => value * value));
  return Math.sqrt(Math.max(0, squares / values.length - (total * total) / values.length / values.length));
}

function double(value: number): JsonNumber | null {
  return Number.isFinite(value) ? new JsonNumber(doubleToString(value)) : null;
}

function toDouble(number: JsonNumber): number {
  return Number(number.text);
}

function itemsOf(value: JsonValue): JsonValue[] {
  return Array.isArray(value) ? value : [];
}

function isString(value: JsonValue): value is string {
  return typeof value === 'string';
}
