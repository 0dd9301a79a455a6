/** Exact decimal arithmetic on numbers kept as text, as FreeMarker does with `BigDecimal`. */

import { JsonNumber } from '@ganglion/shared/json';
import { FreeMarkerError } from './error.ts';

/** The value `units / 10^scale`. */
interface Decimal {
  readonly units: bigint;
  readonly scale: number;
}

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const MAX_DIGITS = 2000;
const QUOTIENT_SCALE = 12;

const power = (exponent: number): bigint => 10n ** BigInt(exponent);

function decimalOf(text: string): Decimal {
  const [matched, sign, whole, fraction = '', exponent = '0'] = (text.length <= MAX_DIGITS && NUMBER.exec(text)) || [];
  if (!matched) throw new FreeMarkerError('a value is not a number, or has too many digits');
  const units = BigInt(`${sign}${whole}${fraction}`);
  const scale = fraction.length - Number(exponent);
  return scale < 0 ? { units: units * power(-scale), scale: 0 } : { units, scale };
}

function numberFrom({ units, scale }: Decimal): JsonNumber {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const fraction = digits.slice(digits.length - scale).replace(/0+$/, '');
  return new JsonNumber(
    `${units < 0n ? '-' : ''}${digits.slice(0, digits.length - scale)}${fraction && '.'}${fraction}`,
  );
}

/** The number in its plainest form: no exponent, and no zero that says nothing. */
export function parseNumber(text: string): JsonNumber {
  return /^(?:0|-?[1-9]\d*)$/.test(text) ? new JsonNumber(text) : numberFrom(decimalOf(text));
}

export function numberOf(value: number): JsonNumber {
  return parseNumber(String(value));
}

export type Arithmetic = '+' | '-' | '*' | '/' | '%';

export function calculate(operator: Arithmetic, left: JsonNumber, right: JsonNumber): JsonNumber {
  const [x, y] = [decimalOf(left.text), decimalOf(right.text)];
  const scale = Math.max(x.scale, y.scale);
  const [a, b] = [x.units * power(scale - x.scale), y.units * power(scale - y.scale)];
  if (operator === '+') return numberFrom({ units: a + b, scale });
  if (operator === '-') return numberFrom({ units: a - b, scale });
  if (operator === '*') return numberFrom({ units: a * b, scale: scale * 2 });
  const divisor = operator === '%' ? b / power(scale) : b;
  if (divisor === 0n) throw new FreeMarkerError('division by zero');
  if (operator === '%') return numberFrom({ units: (a / power(scale)) % divisor, scale: 0 });
  const places = Math.max(scale, QUOTIENT_SCALE);
  const doubled = (2n * a * power(places)) / b;
  return numberFrom({ units: (doubled + (doubled < 0n ? -1n : 1n)) / 2n, scale: places });
}

export function toWhole(number: JsonNumber, mode: 'int' | 'floor' | 'ceiling' | 'round'): JsonNumber {
  if (mode === 'round') return toWhole(calculate('+', number, new JsonNumber('0.5')), 'floor');
  const { units, scale } = decimalOf(number.text);
  const rest = units % power(scale);
  const step = mode === 'floor' && rest < 0n ? -1n : mode === 'ceiling' && rest > 0n ? 1n : 0n;
  return numberFrom({ units: units / power(scale) + step, scale: 0 });
}
