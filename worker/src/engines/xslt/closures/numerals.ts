/** How `xsl:number` and `format-number()` write numbers. */

import { numberFormatter } from '../../format-number.ts';
import { type Scope, Unsupported } from './scope.ts';

type Numeral = (value: number) => string;

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(value: number): string {
  const [letters, worth] = ROMAN.find(([, each]) => each <= value) ?? [];
  return worth === undefined ? '' : letters + roman(value - worth);
}

function alphabetic(value: number): string {
  return value === 0 ? '' : alphabetic(Math.floor((value - 1) / 26)) + (((value - 1) % 26) + 10).toString(36);
}

function numeralFor(token: string): Numeral {
  const decimal: Numeral = (value) => (Number.isNaN(value) ? 'NaN' : String(BigInt(value)).padStart(token.length, '0'));
  if (/^0*1$/.test(token)) return decimal;
  if (!/^[ai]$/i.test(token)) throw new Unsupported(`the numbering "${token}"`);
  const [spell, limit] = /a/i.test(token) ? [alphabetic, Number.POSITIVE_INFINITY] : [roman, 10_000];
  const isUpper = token === token.toUpperCase();
  return (value) => {
    if (!(value > 0 && value < limit)) return decimal(value);
    return isUpper ? spell(value).toUpperCase() : spell(value);
  };
}

/** For a format such as `1.a)`, whose last token and separator serve all further numbers. */
export function listFormatter(format: string): (values: readonly number[]) => string {
  const parts = format.split(/([\p{L}\p{N}]+)/u);
  if (parts.length < 3 || /[{}]/.test(format)) throw new Unsupported(`the format "${format}"`);
  const numerals = parts.filter((_, index) => index % 2 === 1).map(numeralFor);
  const [prefix, ...separators] = parts.filter((_, index) => index % 2 === 0);
  const suffix = separators.pop();
  const write = (value: number, index: number): string => {
    const separator = index === 0 ? '' : (separators[index - 1] ?? separators.at(-1) ?? '.');
    return separator + (numerals[index] ?? numerals.at(-1) ?? String)(value);
  };
  return (values) => `${prefix}${values.map(write).join('')}${suffix}`;
}

/** A picture, read with the symbols of an `xsl:decimal-format`. */
export function pictureFormatter(picture: string, decimalFormat: Scope | undefined): Numeral {
  const symbols = decimalFormat?.attributes('name', 'decimal-separator', 'grouping-separator', 'NaN', 'infinity') ?? {};
  const { 'decimal-separator': point = '.', 'grouping-separator': comma = ',', infinity = 'Infinity' } = symbols;
  const usual = [...picture].map((character) => {
    if (character === point || character === comma) return character === point ? '.' : ',';
    if (character === '.' || character === ',') throw new Unsupported('a plain point or comma in a picture');
    return character;
  });
  const format = point === comma ? undefined : numberFormatter(usual.join(''));
  if (!format) throw new Unsupported(`the picture "${picture}"`);
  if (!decimalFormat) return format;
  return (value) => {
    if (Number.isNaN(value)) return symbols.NaN ?? 'NaN';
    return format(value).replace(/[.,]|Infinity/g, (found) =>
      found === '.' ? point : found === ',' ? comma : infinity,
    );
  };
}
