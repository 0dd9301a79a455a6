import { expect, test } from 'vitest';
import { numberFormatter } from './format-number.ts';

test.each([
  [1700, '#,##0.00', '1,700.00'],
  [1234567.5, '#,###', '1,234,568'],
  [0.125, '#.00', '.12'],
  [0.135, '0.##', '0.14'],
  [2.675, '0.00', '2.68'],
  [0.996, '0.00', '1.00'],
  [0.0004, '0.0', '0.0'],
  [0, '#', '0'],
  [7, '000', '007'],
  [-5, '$0.00', '-$5.00'],
  [-5, '0;(0)', '(5)'],
  [0.256, '0.0%', '25.6%'],
  [1e21, '0', '1000000000000000000000'],
  [Number.NaN, '$0', 'NaN'],
])('%d as %s is %s', (value, picture, expected) => {
  expect(numberFormatter(picture)(value)).toBe(expected);
});

test.each(['', 'abc', '0.0e0', '#,##,##0', '0#', '0;0;0'])('leaves the picture %j alone', (picture) => {
  expect(numberFormatter(picture)).toBeUndefined();
});
