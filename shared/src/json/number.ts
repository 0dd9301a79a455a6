import { JsonNumber } from './value.ts';

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

export function isJsonNumberText(text: string): boolean {
  return JSON_NUMBER.test(text);
}

/** Orders two numbers by their exact value, so `1.0` equals `1` and long ids stay apart. Returns -1, 0 or 1. */
export function compareJsonNumbers(a: JsonNumber, b: JsonNumber): number {
  if (a.text === b.text) return 0;
  // Rounding never reverses an order, so only a tie between the doubles needs the digits.
  const rough = order(Number(a.text), Number(b.text));
  if (rough !== 0) return rough;

  const left = scientific(a.text);
  const right = scientific(b.text);
  if (left.sign !== right.sign || left.sign === 0) return order(left.sign, right.sign);
  const [low, high] = left.sign > 0 ? [left, right] : [right, left];
  return order(low.exponent, high.exponent) || order(low.digits, high.digits);
}

/** Whether a double holds the number without changing it. */
export function fitsDouble(text: string): boolean {
  const value = Number(text);
  return Number.isFinite(value) && compareJsonNumbers(new JsonNumber(text), new JsonNumber(String(value))) === 0;
}

/** The value `sign × 0.digits × 10^exponent`, with no zero at either end of `digits`. */
interface Scientific {
  readonly sign: number;
  readonly digits: string;
  readonly exponent: number;
}

function scientific(text: string): Scientific {
  const negative = text.startsWith('-');
  const [mantissa = '', exponent = '0'] = text.slice(negative ? 1 : 0).split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const digits = whole + fraction;
  const start = digits.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: '', exponent: 0 };
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return {
    sign: negative ? -1 : 1,
    digits: digits.slice(start, end),
    exponent: Number(exponent) + whole.length - start,
  };
}

function order<T extends number | string>(a: T, b: T): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
