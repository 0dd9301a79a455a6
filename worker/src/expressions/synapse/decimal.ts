/** Arithmetic on numbers as written. Whole numbers stay whole, and only a quotient is ever rounded. */

import { JsonNumber } from '@ganglion/shared/json';
import { doubleToString } from '../../java/index.ts';
import { EvaluationError } from './term.ts';

/** `units × 10^-scale`. Only a whole number has the scale 0. */
interface Decimal {
  readonly units: bigint;
  readonly scale: number;
}

/** Keeps a request's `1e999999999` from costing more than its few bytes. */
const MAX_DIGITS = 1000;

export function isWhole({ text }: JsonNumber): boolean {
  return !/[.e]/i.test(text);
}

function parse(number: JsonNumber): Decimal {
  const [mantissa = '', exponent = '0'] = number.text.split(/e/i);
  if (mantissa.length + Math.abs(Number(exponent)) > MAX_DIGITS) {
    throw new EvaluationError(`a number has more than ${MAX_DIGITS} digits`);
  }
  if (isWhole(number)) return { units: BigInt(mantissa), scale: 0 };
  const [whole = '', fraction = ''] = mantissa.split('.');
  const written = { units: BigInt(whole + fraction), scale: fraction.length - Number(exponent) };
  return written.scale > 0 ? written : { units: unitsAt(written, 1), scale: 1 };
}

function unitsAt({ units, scale }: Decimal, larger: number): bigint {
  return larger === scale ? units : units * 10n ** BigInt(larger - scale);
}

function print(units: bigint, scale: number): JsonNumber {
  if (scale === 0) return new JsonNumber(String(units));
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const fraction = digits.slice(-scale).replace(/0+$/, '') || '0';
  return new JsonNumber(`${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${fraction}`);
}

export function fromDouble(value: number): JsonNumber {
  if (!Number.isFinite(value)) throw new EvaluationError('the result is not a finite number');
  const { units, scale } = parse(new JsonNumber(doubleToString(value)));
  return print(units, scale);
}

export function fromInteger(value: number): JsonNumber {
  return new JsonNumber(String(value));
}

type Operation = (left: JsonNumber, right: JsonNumber) => JsonNumber;

function aligned(apply: (left: bigint, right: bigint, scale: number) => JsonNumber): Operation {
  return (left, right) => {
    const [a, b] = [parse(left), parse(right)];
    const scale = Math.max(a.scale, b.scale);
    return apply(unitsAt(a, scale), unitsAt(b, scale), scale);
  };
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new EvaluationError('division by zero');
  return value;
}

export const add: Operation = aligned((a, b, scale) => print(a + b, scale));
export const subtract: Operation = aligned((a, b, scale) => print(a - b, scale));
export const remainder: Operation = aligned((a, b, scale) => print(a % divisor(b), scale));

export const divide: Operation = aligned((a, b, scale) => {
  if (a % divisor(b) !== 0n) return fromDouble(Number(a) / Number(b));
  return scale === 0 ? print(a / b, 0) : print((a / b) * 10n, 1);
});

export const multiply: Operation = (left, right) => {
  const [a, b] = [parse(left), parse(right)];
  return print(a.units * b.units, a.scale + b.scale);
};

/** Whether to add one to the quotient that was rounded down, given what was left of a `step`. */
const ROUNDINGS = {
  floor: () => false,
  ceiling: (rest) => rest > 0n,
  halfUp: (rest, step) => 2n * rest >= step,
  halfAway: (rest, step, negative) => (negative ? 2n * rest > step : 2n * rest >= step),
} satisfies Record<string, (rest: bigint, step: bigint, negative: boolean) => boolean>;

export function round(number: JsonNumber, mode: keyof typeof ROUNDINGS, places: number = 0): JsonNumber {
  const { units, scale } = parse(number);
  if (scale <= places) return print(units, scale);
  const step = 10n ** BigInt(scale - places);
  const rest = ((units % step) + step) % step;
  return print((units - rest) / step + (ROUNDINGS[mode](rest, step, units < 0n) ? 1n : 0n), places);
}
