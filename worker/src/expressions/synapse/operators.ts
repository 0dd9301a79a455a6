import { compareJsonNumbers, JsonNumber, type JsonValue } from '@ganglion/shared/json';
import { jsonText } from '../values.ts';
import { add, divide, isWhole, multiply, remainder, subtract } from './decimal.ts';
import { asBoolean, asNumber, present, type Term, wrongType } from './term.ts';

type Operator = (left: JsonValue, right: JsonValue, name: string) => JsonValue;

function ofNumbers(apply: (left: JsonNumber, right: JsonNumber) => JsonValue): Operator {
  return (left, right, name) => apply(asNumber(left, name), asNumber(right, name));
}

function ofBooleans(apply: (left: boolean, right: boolean) => boolean): Operator {
  return (left, right, name) => apply(asBoolean(left, name), asBoolean(right, name));
}

const plus: Operator = (left, right, name) => {
  if (typeof left !== 'string') return add(asNumber(left, name), asNumber(right, name));
  if (typeof right === 'string') return left + right;
  throw wrongType(name, 'a string after a string', right);
};

/** By their text, so `2 == '2'`. How many zeros end a fraction is no part of a number's text. */
function equal(left: JsonValue, right: JsonValue): boolean {
  if (left === null || right === null) return left === right;
  const areFractions = left instanceof JsonNumber && right instanceof JsonNumber && !isWhole(left) && !isWhole(right);
  return areFractions ? compareJsonNumbers(left, right) === 0 : jsonText(left) === jsonText(right);
}

const and = ofBooleans((left, right) => left && right);
const or = ofBooleans((left, right) => left || right);

const OPERATORS = {
  '+': plus,
  '-': ofNumbers(subtract),
  '*': ofNumbers(multiply),
  '/': ofNumbers(divide),
  '%': ofNumbers(remainder),
  '==': equal,
  '!=': (left, right) => !equal(left, right),
  '<': ofNumbers((left, right) => compareJsonNumbers(left, right) < 0),
  '<=': ofNumbers((left, right) => compareJsonNumbers(left, right) <= 0),
  '>': ofNumbers((left, right) => compareJsonNumbers(left, right) > 0),
  '>=': ofNumbers((left, right) => compareJsonNumbers(left, right) >= 0),
  and,
  '&&': and,
  or,
  '||': or,
} satisfies Record<string, Operator>;

export type OperatorSymbol = keyof typeof OPERATORS;

/** Both sides are always evaluated, also for `and` and `or`. */
export function binary(symbol: OperatorSymbol, left: Term, right: Term): Term {
  const apply: Operator = OPERATORS[symbol];
  const name = `"${symbol}"`;
  return { value: (message) => apply(present(left.value(message), name), present(right.value(message), name), name) };
}
