import { expect, it } from 'vitest';
import { parseProperties } from './properties.ts';

it.each([
  ['a=1\nb : 2 \r\nc 3\rd', { a: '1', b: '2 ', c: '3', d: '' }],
  ['# a=1 \\\n  ! b=2\nc=#3', { c: '#3' }],
  ['a=one, \\\n    #two\\\\\nb==', { a: 'one, #two\\', b: '=' }],
  ['a\\ b\\:c=\\u00e9\\t\\q', { 'a b:c': 'é\tq' }],
  ['\ufeffa=1\na=2\\', { a: '2' }],
])('reads %j', (text, expected) => {
  expect(Object.fromEntries(parseProperties(text))).toEqual(expected);
});

it('names the line of a malformed escape', () => {
  expect(() => parseProperties('a=1\nb=C:\\users')).toThrow('line 2: \\u needs four hex digits');
});
