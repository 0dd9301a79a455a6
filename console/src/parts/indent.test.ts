import { expect, test } from 'vitest';
import { indent } from './indent.ts';

test.each([
  [
    '{"a":[1.50,12345678901234567890],"b":{},"c":"{,:\\"]"}',
    '{\n  "a": [\n    1.50,\n    12345678901234567890\n  ],\n  "b": {},\n  "c": "{,:\\"]"\n}',
  ],
  ['{"cut":["shor', '{\n  "cut": [\n    "shor'],
  [
    '<a x="1"><b> two  words </b><c/><!-- <d> --><e><![CDATA[<f>]]></e></a>',
    '<a x="1">\n  <b> two  words </b>\n  <c/>\n  <!-- <d> -->\n  <e>\n    <![CDATA[<f>]]>\n  </e>\n</a>',
  ],
  ['[info] plain text, with {braces}', '[info] plain text, with {braces}'],
])('lays out %s', (text, expected) => {
  expect(indent(text)).toBe(expected);
});
