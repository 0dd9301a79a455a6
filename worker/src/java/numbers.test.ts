import { expect, it } from 'vitest';
import { doubleToString, floatToString, parseDouble, parseInteger, parseLong, parseShort } from './index.ts';

it('prints doubles and floats', () => {
  const doubles = [3, -0, 0.001, 0.0001, 9999999, 1e7, -1.25e21, Number.NaN, -Infinity];
  expect(doubles.map(doubleToString).join(' ')).toBe('3.0 -0.0 0.001 1.0E-4 9999999.0 1.0E7 -1.25E21 NaN -Infinity');
  expect([0.1, 1 / 3, 16777217, 1e39].map(floatToString).join(' ')).toBe('0.1 0.33333334 1.6777216E7 Infinity');
});

it('reads whole numbers within their range', () => {
  expect(['+007', '-0', '-2147483648'].map(parseInteger)).toEqual([7, 0, -2147483648]);
  expect(parseShort('32767')).toBe(32767);
  expect(parseLong('9223372036854775807')).toBe(9223372036854775807n);
  expect([parseShort('32768'), parseInteger('2147483648'), parseLong('9223372036854775808')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

it.each(['', ' 1', '1.0', '1e3', '0x1', '1L', '-'])('takes %j for no whole number', (text) => {
  expect([parseInteger(text), parseLong(text)]).toEqual([undefined, undefined]);
});

it('reads doubles', () => {
  expect([' 1.5f ', '.5', '1.', '1E3', '0x1.8p1', '-Infinity'].map(parseDouble)).toEqual([
    1.5,
    0.5,
    1,
    1000,
    3,
    -Infinity,
  ]);
  expect(['', '.', '0x10', '1,5', 'infinity'].filter((text) => parseDouble(text) !== undefined)).toEqual([]);
});
