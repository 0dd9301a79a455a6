import { theLimit } from '@ganglion/shared/config';
import { JsonNumber } from '@ganglion/shared/json';
import { calculate, numberOf } from './decimal.ts';
import { FreeMarkerError } from './error.ts';
import type { Evaluate, Run } from './run.ts';
import {
  asHash,
  asInteger,
  asSequence,
  asText,
  Escaped,
  entriesOf,
  isHash,
  isMissing,
  Nodes,
  type Value,
} from './values.ts';
import type { NodeQuery } from './xml.ts';

class MissingValue extends FreeMarkerError {}

/** An expression, with what a parser needs to know about its shape. */
export interface Operand {
  /** May give a missing value. */
  readonly evaluate: Evaluate;
  readonly source: string;
  /** In parentheses, `!` and `??` cover every step of a path, and not only the last. */
  readonly parenthesized?: boolean;
}

export function present({ evaluate, source }: Operand): Evaluate {
  return (run) => {
    const value = evaluate(run);
    if (isMissing(value)) throw new MissingValue(`${source} is null or missing`);
    return value;
  };
}

export function lenient({ evaluate, parenthesized }: Operand): Evaluate {
  if (!parenthesized) return evaluate;
  return (run) => {
    try {
      return evaluate(run);
    } catch (error) {
      if (error instanceof MissingValue) return undefined;
      throw error;
    }
  };
}

export function concatenate(parts: readonly Value[], run: Run): Value {
  const text = parts.map((part) => run.print(part)).join('');
  return parts.some((part) => part instanceof Escaped) ? new Escaped(text) : text;
}

export function add(a: Value, b: Value, run: Run): Value {
  if (a instanceof JsonNumber && b instanceof JsonNumber) return calculate('+', a, b);
  if (Array.isArray(a) || Array.isArray(b)) return [...asSequence(a), ...asSequence(b)];
  if (isHash(a) || isHash(b)) return new Map([...entriesOf(a), ...entriesOf(b)]);
  return concatenate([a, b], run);
}

/** `a..b`, `a..<b`, `a..*length` or `a..`. */
export interface Range {
  readonly from: Evaluate;
  readonly kind: string;
  readonly to: Evaluate | undefined;
}

/** @param size That of what is being sliced, at whose ends `a..` and `a..*length` stop. */
function indexesOf({ from, kind, to }: Range, run: Run, size?: number): number[] {
  const start = asInteger(from(run));
  let length = size === undefined ? Number.POSITIVE_INFINITY : Math.max(size - start, 0);
  if (to && kind === '..*') length = Math.min(asInteger(to(run)), length);
  else if (to) {
    length = asInteger(to(run)) - start;
    if (kind === '..') length += length < 0 ? -1 : 1;
  }
  const { limits } = run.environment;
  if (Math.abs(length) > Math.max(limits.branches, size ?? 0)) {
    throw new FreeMarkerError(`a range is longer than ${theLimit(limits, 'branches')}`);
  }
  return Array.from({ length: Math.abs(length) }, (_, index) => start + index * Math.sign(length));
}

export function slice(value: Value, range: Range, run: Run): Value {
  const isSequence = Array.isArray(value) || (value instanceof Nodes && value.nodes.length !== 1);
  const items = isSequence ? asSequence(value) : run.print(value);
  const picked = indexesOf(range, run, items.length).map((index) => {
    if (index < 0 || index >= items.length)
      throw new FreeMarkerError(`the index ${index} is outside the ${items.length} items`);
    return items[index];
  });
  return isSequence ? picked : picked.join('');
}

export function member(holder: Value, key: Value, nodeQuery: (key: string) => NodeQuery): Value {
  if (key instanceof JsonNumber) {
    const index = asInteger(key);
    if (!(holder instanceof Nodes)) return (typeof holder === 'string' ? holder : asSequence(holder))[index];
    const node = holder.nodes[index];
    return node && new Nodes([node]);
  }
  if (holder instanceof Nodes) return nodeQuery(asText(key))(holder.nodes);
  return holder === '' ? undefined : asHash(holder).get(asText(key));
}

export function sequenceOf(range: Range, run: Run): Value {
  return indexesOf(range, run).map(numberOf);
}
