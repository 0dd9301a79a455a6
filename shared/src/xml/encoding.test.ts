import { expect, it } from 'vitest';
import { decodeText, decodeXml, encodeText } from './index.ts';

const declared = (charset) => `<?xml version="1.0" encoding="${charset}"?><a>é</a>`;
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');

it.each([
  ['UTF-8 by default', '<a>é</a>', Buffer.from, undefined],
  ['a UTF-8 mark over the charset', '<a>é</a>', (text) => Buffer.from(`\uFEFF${text}`), 'ISO-8859-1'],
  ['a little-endian mark', '<a>😀</a>', (text) => utf16(`\uFEFF${text}`), 'UTF-8'],
  ['a big-endian mark', '<a>😀</a>', (text) => encodeText(text, 'UTF-16'), undefined],
  ['the charset over the declaration', declared('UTF-8'), latin1, 'iso-8859-1'],
  ['the declaration', declared('ISO-8859-1'), latin1, undefined],
  ['little-endian without a mark', declared('UTF-16'), utf16, 'UTF-16'],
  ['big-endian without a mark', '<a>é</a>', (text) => utf16(text).swap16(), undefined],
  ['UTF-8 that calls itself UTF-16', declared('utf-16'), Buffer.from, undefined],
])('decodes %s', (_name, text, encode, charset) => {
  expect(decodeXml(encode(text), charset)).toBe(text);
});

it('tells Windows-1252 from ISO-8859-1', () => {
  expect(decodeText(latin1('\x80\x93'), 'windows-1252')).toBe('€“');
  expect(decodeText(latin1('\x80'), 'ISO-8859-1')).toBe('\x80');
  expect(encodeText('€', 'Windows-1252')).toEqual(latin1('\x80'));
  expect(encodeText('é€', 'ISO-8859-1')).toEqual(latin1('é?'));
});

it.each([
  [latin1('<a>é</a>'), undefined, 'offset 3 is not valid UTF-8; save the text as UTF-8'],
  [latin1('ab\xef\xbf'), undefined, 'offset 2 is not valid UTF-8'],
  [latin1('abé'), 'US-ASCII', 'offset 2 is not valid US-ASCII'],
  [utf16('ab\uD800c'), 'UTF-16LE', 'offset 4 is not valid UTF-16LE'],
  [latin1('a\0b'), 'UTF-16LE', 'offset 2 is not valid UTF-16LE'],
  [latin1('a'), 'klingon', 'the encoding "klingon" is not supported'],
])('refuses bad input %#', (bytes, charset, message) => {
  expect(() => decodeXml(bytes, charset)).toThrow(message);
});
