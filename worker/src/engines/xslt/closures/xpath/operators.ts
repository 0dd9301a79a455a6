import {
  ARITHMETIC,
  type ArithmeticOperator,
  type ComparisonOperator,
} from '../../../../expressions/xpath/extension.ts';
import { EngineError } from '../../../sources.ts';
import {
  type Atom,
  atomsOf,
  booleanOf,
  isNumeric,
  numberOf,
  oneAtom,
  requireNumber,
  requireString,
  stringOf,
  Untyped,
  type Value,
} from './values.ts';

export type Operation<T> = (left: Value, right: Value) => T;

const INTEGER_ARITHMETIC: Readonly<Record<ArithmeticOperator, (left: bigint, right: bigint) => number | bigint>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  // The compiler lets an integer reach `div` only as the sum of no nodes, so no digit of a decimal is lost.
  div: (left, right) => Number(left) / Number(nonZero(right)),
  mod: (left, right) => left % nonZero(right),
};

function nonZero(divisor: bigint): bigint {
  if (divisor === 0n) throw new EngineError('FOAR0001: an integer is divided by zero');
  return divisor;
}

export function arithmetic(operator: ArithmeticOperator, isVersion1: boolean): Operation<Value> {
  const [ofDoubles, ofIntegers] = [ARITHMETIC[operator], INTEGER_ARITHMETIC[operator]];
  if (isVersion1) return (left, right) => ofDoubles(numberOf(oneAtom(left, true)), numberOf(oneAtom(right, true)));
  return (left, right) => {
    const [first, second] = [oneAtom(left, false), oneAtom(right, false)];
    if (first === undefined || second === undefined) return [];
    const [a, b] = [requireNumber(first), requireNumber(second)];
    return typeof a === 'bigint' && typeof b === 'bigint' ? ofIntegers(a, b) : ofDoubles(Number(a), Number(b));
  };
}

/** Each is given the sign of the difference, which is NaN if either side is. */
const HOLDS: Readonly<Record<ComparisonOperator, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** `=` and its kin, which hold if they hold for any pair. */
export function generalComparison(operator: ComparisonOperator, isVersion1: boolean): Operation<boolean> {
  const holds = HOLDS[operator];
  const isEquality = operator === '=' || operator === '!=';
  const orderOf = !isVersion1 ? orderCasting : isEquality ? orderOfEither : orderAsNumbers;
  return (left, right) => {
    if (isVersion1 && (typeof left === 'boolean' || typeof right === 'boolean')) {
      return holds(orderAsNumbers(booleanOf(left), booleanOf(right)));
    }
    const others = atomsOf(right);
    return atomsOf(left).some((a) => others.some((b) => holds(orderOf(a, b))));
  };
}

/** `eq` and its kin. */
export function valueComparison(operator: ComparisonOperator): Operation<Value> {
  const holds = HOLDS[operator];
  return (left, right) => {
    const [a, b] = [oneAtom(left, false), oneAtom(right, false)];
    return a === undefined || b === undefined ? [] : holds(order(a, b));
  };
}

/** Compares values of one type. An untyped value counts as a string. */
export function order(a: Atom, b: Atom): number {
  if (typeof a === 'bigint' && typeof b === 'bigint') return Number(a - b);
  if ((isNumeric(a) && isNumeric(b)) || (typeof a === 'boolean' && typeof b === 'boolean')) return orderAsNumbers(a, b);
  return orderOfStrings(requireString(a), requireString(b));
}

function orderAsNumbers(a: Atom, b: Atom): number {
  const [x, y] = [numberOf(a), numberOf(b)];
  return x === y ? 0 : x - y;
}

function orderOfEither(a: Atom, b: Atom): number {
  return isNumeric(a) || isNumeric(b) ? orderAsNumbers(a, b) : Number(stringOf(a) !== stringOf(b));
}

function orderCasting(a: Atom, b: Atom): number {
  return order(castLike(a, b), castLike(b, a));
}

function castLike(atom: Atom, other: Atom): Atom {
  if (!(atom instanceof Untyped)) return atom;
  if (isNumeric(other)) return requireNumber(atom);
  if (typeof other !== 'boolean') return atom;
  const word = atom.text.trim();
  if (!/^(?:true|false|1|0)$/.test(word)) throw new EngineError(`FORG0001: "${word}" is not true or false`);
  return word === 'true' || word === '1';
}

/** By code point, which JavaScript's own order is not beyond U+FFFF. */
function orderOfStrings(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
