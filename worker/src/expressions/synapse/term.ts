import { JsonNumber, type JsonValue } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import type { Evaluator } from '../expression.ts';
import type { JsonPath } from '../json-path/index.ts';

/** A compiled part of a `${…}` expression. */
export interface Term {
  /** Undefined if what it refers to is missing. XML comes as its text. */
  value(message: Message): JsonValue | undefined;
  /** Where the term can give something that JSON cannot hold, such as XML. */
  readonly result?: Evaluator;
  /** The value of a literal. */
  readonly constant?: JsonValue;
  /** When the term is a plain path into the payload. */
  readonly jsonPath?: JsonPath;
}

/** Makes the whole expression empty instead of faulting. Its text is logged, so it never quotes a value. */
export class EvaluationError extends Error {}

export function constant(value: JsonValue): Term {
  return { value: () => value, constant: value };
}

/** `user` names what needs the value. */
export function present(value: JsonValue | undefined, user: string): JsonValue {
  if (value === undefined) throw new EvaluationError(`${user} was given a missing value`);
  return value;
}

export function wrongType(user: string, wanted: string, value: JsonValue): EvaluationError {
  return new EvaluationError(`${user} needs ${wanted}, but was given ${describe(value)}`);
}

function describe(value: JsonValue): string {
  if (value === null) return 'null';
  if (value instanceof JsonNumber) return 'a number';
  if (typeof value !== 'object') return `a ${typeof value}`;
  return Array.isArray(value) ? 'an array' : 'an object';
}

export function asNumber(value: JsonValue, user: string): JsonNumber {
  if (value instanceof JsonNumber) return value;
  throw wrongType(user, 'a number', value);
}

export function asBoolean(value: JsonValue, user: string): boolean {
  if (typeof value === 'boolean') return value;
  throw wrongType(user, 'a boolean', value);
}
