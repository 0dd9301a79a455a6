import { expect, test } from 'vitest';
import { evaluate, mistakesInExpression } from '../testing/index.ts';

const body = '{ "id": "A-1", "ref": 9007199254740993, "note": null, "lines": [{"sku": "pen"}, {"sku": "inkk"}] }';
const before = `<property name="key" value="id"/><property name="text" value='{"a":[1.50]}'/>
  <property name="tree" expression="json-eval($.lines)" type="JSON"/>`;

test.each([
  ['$', body],
  ['$.id', 'A-1'],
  ['ref', '9007199254740993'],
  ['$.note', 'null'],
  ['$.lines[0]', '{"sku":"pen"}'],
  ['$..absent', '[]'],
  ['$.absent', ''],
  ['$.{$ctx:key}', 'A-1'],
  ["$.{get-property('key')}", 'A-1'],
  ['$.lines[?(@.sku =~ /ink{2}/)].sku', '["inkk"]'],
  ['$ctx:text.a[0]', '1.50'],
  ['$ctx:tree[1].sku', 'inkk'],
  ['$ctx:key', 'id'],
  ['$ctx:absent.a', ''],
  ['$ctx:text.absent', 'fault: the property text has nothing at the path $.absent'],
])('json-eval(%s) gives %j', async (path, expected) => {
  expect(await evaluate(`json-eval(${path})`, { before, body })).toBe(expected);
});

test('an XML payload is converted first', async () => {
  expect(await evaluate('json-eval($.order)', { body: '<order><qty>2</qty></order>' })).toBe('{"qty":2}');
});

test('an empty body has nothing at any path', async () => {
  expect(await evaluate('json-eval($)', { body: '' })).toBe('');
});

test('a path into a property does not read the body', async () => {
  const headers = { 'X-Claims': '{"role":"clerk"}' };
  expect(await evaluate('json-eval($trp:X-Claims.role)', { body: '{broken', headers })).toBe('clerk');
});

test('a path that does not parse is reported at load', async () => {
  expect(await mistakesInExpression('json-eval($.a[1)')).toEqual([
    `error: Invalid JSONPath "$.a[1": expected ']' but found the end at position 6`,
  ]);
});

test("a filter's regular expression is held to --regex-timeout-ms", async () => {
  const options = { body: `["${'a'.repeat(60)}"]`, limits: { regexMs: 20 } };
  expect(await evaluate('json-eval($[?(@ =~ /(a*)*\\1b/)])', options)).toContain('its time limit of 20 ms');
});

test('a missing bracket is named, and not taken for a mistake in XPath', async () => {
  expect(await mistakesInExpression('json-eval($.id')).toEqual(['error: "json-eval(" is never closed with ")"']);
});
