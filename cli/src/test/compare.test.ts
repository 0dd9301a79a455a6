import { expect, it } from 'vitest';
import { compare } from './compare.ts';

it.each([
  ['{"a":1,"b":[true,null]}', '{ "b": [true, null], "a": 1 }'],
  ['["é"]', '["\\u00e9"]'],
  ['<a x="1" y="2">\n  <b>t</b>\n</a>', '<?xml version="1.0"?><a y="2" x="1"><!-- c --><b><![CDATA[t]]></b></a>'],
  ['<p:a xmlns:p="urn:x"/>', '<a xmlns="urn:x" xmlns:unused="urn:y"></a>'],
  ['a block\n', 'a block'],
])('%s means the same as %s', (expected, actual) => {
  expect(compare(expected, actual)).toEqual([]);
});

it.each([
  ['[9007199254740993]', '[9007199254740992]', '$[0]: expected 9007199254740993, got 9007199254740992'],
  ['{"price":19.50}', '{"price":19.5}', '$.price: expected 19.50, got 19.5'],
  ['{"n":1}', '{"n":"1"}', '$.n: expected 1, got "1"'],
  ['{"a b":null}', '{}', '$["a b"]: expected null, got nothing'],
  ['{}', '{"extra":[1]}', '$.extra: expected nothing, got [1]'],
  ['[1]', '[1,2]', '$[1]: expected nothing, got 2'],
  ['{}', '<a/>', 'expected JSON, got "<a/>"'],
  ['<a/>', '', 'expected XML, got ""'],
  ['<a/>', '<a xmlns="urn:x"/>', '/a: expected <a>, got <{urn:x}a>'],
  ['<a><b/><b x="1"/></a>', '<a><b/><b x="2"/></a>', '/a/b[2]/@x: expected "1", got "2"'],
  ['<a/>', '<a x="1"/>', '/a/@x: expected nothing, got "1"'],
  ['<a><b/></a>', '<a><b/><c/></a>', '/a/c: expected nothing, got <c>'],
  ['<a>1.0</a>', '<a>1</a>', '/a: expected "1.0", got "1"'],
  [`${'x'.repeat(300)}a`, `${'x'.repeat(300)}b`, `expected "…${'x'.repeat(20)}a", got "…${'x'.repeat(20)}b"`],
  ['', undefined, 'expected "", got nothing'],
  [null, '', 'expected nothing, got ""'],
])('%s differs from %s', (expected, actual, difference) => {
  expect(compare(expected, actual)).toEqual([difference]);
});
