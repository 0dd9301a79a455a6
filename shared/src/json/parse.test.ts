import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  cloneJson,
  compareJsonNumbers,
  fromPlain,
  JsonNumber,
  jsonEquals,
  parseJson,
  stringifyJson,
  toPlain,
} from './index.ts';

describe('parseJson and stringifyJson', () => {
  it('keep digits and key order', () => {
    const text = '{"2":1.50,"1":[12345678901234567890,-0,1e+3],"__proto__":{"a":"\\"é\\n"}}';
    expect(stringifyJson(parseJson(text))).toBe(text);
  });

  it('agree with the platform on any value', () => {
    fc.assert(
      fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
        const plain = JSON.parse(text);
        expect(toPlain(parseJson(JSON.stringify(plain, null, 2)))).toEqual(plain);
        expect(stringifyJson(fromPlain(plain))).toBe(JSON.stringify(plain));
      }),
      { seed: 1 },
    );
  });

  it.each([
    ['', 'expected a value but found the end of the text at line 1, column 1'],
    ['{\n "a": 1,\n}', "expected a key in double quotes but found '}' at line 3, column 1"],
    ['{"a" 1}', "expected ':' but found '1' at line 1, column 6"],
    ['[1 2]', "expected ',' or ']' but found '2' at line 1, column 4"],
    ['[007]', 'a number has a leading zero at line 1, column 2'],
    ['1.', 'expected a digit but found the end of the text at line 1, column 3'],
    ['"a\\x"', 'a string holds the unknown escape \\x at line 1, column 3'],
    ['"a\n"', 'a string holds an unescaped control character U+000A at line 1, column 3'],
    ['["a', 'a string is never closed at line 1, column 2'],
    ['{} x', "expected the end of the text but found 'x' at line 1, column 4"],
  ])('reject %j', (text, cause) => {
    expect(() => parseJson(text)).toThrow(`Invalid JSON: ${cause}`);
  });

  it('limit the depth', () => {
    expect(parseJson('[[]]', { maxDepth: 2 })).toEqual([[]]);
    expect(() => parseJson('['.repeat(1001))).toThrow(expect.objectContaining({ limit: true }));
  });
});

describe('values', () => {
  it.each([
    ['1.0', '1', 0],
    ['-0', '0.0e5', 0],
    ['100', '1e2', 0],
    ['9007199254740993', '9007199254740992', 1],
    ['-9007199254740993', '-9007199254740992', -1],
    ['1e400', '1e401', -1],
    ['1e-400', '0', 1],
  ])('order %s and %s exactly', (a, b, order) => {
    expect(compareJsonNumbers(new JsonNumber(a), new JsonNumber(b))).toBe(order);
  });

  it('are equal whatever the order of keys', () => {
    expect(jsonEquals(parseJson('{"a":[1],"b":null}'), parseJson('{"b":null,"a":[1.0]}'))).toBe(true);
    expect(jsonEquals(parseJson('{"a":null}'), parseJson('{"b":null}'))).toBe(false);
  });

  it('are cloned deeply', () => {
    const value = parseJson('{"a":[1]}');
    cloneJson(value).get('a').push(null);
    expect(stringifyJson(value)).toBe('{"a":[1]}');
  });
});
