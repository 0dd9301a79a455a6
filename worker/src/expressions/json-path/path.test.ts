import { parseJson, stringifyJson } from '@ganglion/shared/json';
import { describe, expect, it } from 'vitest';
import { compileJsonPath, splitJsonPaths } from './index.ts';

const ORDER = `{
  "id": "A-1", "note": null, "limit": 5, "odd key": 1, "a-b:c": 2, "@x": 3, "n": [2, 4, 9], "big": [9007199254740993, 1],
  "lines": [
    {"sku": "pen", "qty": 2, "tags": ["a", "b"], "ref": 9007199254740992, "gift": false},
    {"sku": "Ink", "qty": 9, "tags": [], "ref": 9007199254740993},
    {"sku": "pad", "qty": 5.0, "tags": ["b"], "code": "7"}
  ]
}`;

function read(path) {
  const value = compileJsonPath(path).read(parseJson(ORDER));
  return value === undefined ? undefined : stringifyJson(value);
}

describe('read', () => {
  it.each([
    ['$.id', '"A-1"'],
    ['id', '"A-1"'],
    ['$.id.', '"A-1"'],
    ['$.note', 'null'],
    ['$.nothing.deeper', undefined],
    ['$.id[0]', undefined],
    ['$.n[3]', undefined],
    ["$['odd key']", '1'],
    ['$.a-b:c', '2'],
    ['@x', '3'],
    ['$.lines.[1].sku', '"Ink"'],
    ['lines[-1]["qty"]', '5.0'],
    ["$['id', 'limit', 'nothing']", '{"id":"A-1","limit":5}'],
    ["$['n','big'][0]", '[2,9007199254740993]'],
    ["$..['sku','code']", '[{"sku":"pad","code":"7"}]'],
    ['$.n[0, 2]', '[2,9]'],
    ['$.n[1:]', '[4,9]'],
    ['$.n[:-1]', '[2,4]'],
    ['$.n[-2:99]', '[4,9]'],
    ['$.n.*', '[2,4,9]'],
    ['$.lines[*].code', '["7"]'],
    ['$.nothing[*]', '[]'],
    ['$..qty', '[2,9,5.0]'],
    ['$..tags[0]', '["a","b"]'],
    ['$..[?(@.qty > 2)].sku', '["Ink","pad"]'],
    ['$[?(@.limit == 5)].id', '["A-1"]'],
    ['$.n[?(@ > 3)]', '[4,9]'],
    ['$.lines.length()', '3'],
    ['$.lines[*].tags.size()', '[2,0,1]'],
    ['$..lines.length()', '3'],
    ['$.n.sum()', '15.0'],
    ['$..qty.max()', '9.0'],
    ['$.big.max()', '9007199254740993'],
    ['$.n.min()', '2.0'],
    ['$.n.avg()', '5.0'],
    ['$.stddev(1, 3)', '1.0'],
    ['$.sum($.lines[*].qty, 1)', '17.0'],
    ['$.lines[2].keys()', '["sku","qty","tags","code"]'],
    ['$.concat($.id, "/", $.limit)', '"A-1/5"'],
    ["$.n.append(1, {'a': null})", '[2,4,9,1,{"a":null}]'],
    ['$.lines.first().sku', '"pen"'],
    ['$.n.last()', '9'],
    ['$.n.index(-2)', '4'],
  ])('%s gives %s', (path, expected) => {
    expect(read(path)).toBe(expected);
  });

  it.each([
    ['@.qty==5', 'pad'],
    ["@.qty == '5'", 'pad'],
    ["@.qty === '5'", ''],
    ['@.code == 7', 'pad'],
    ['@.code != 7', 'pen Ink'],
    ['@.ref == 9007199254740993', 'Ink'],
    ['@.ref < 9007199254740993', 'pen'],
    ['@.qty >= $.limit', 'Ink pad'],
    ["@.sku <= 'pad'", 'Ink pad'],
    ['@.sku > 1', ''],
    ['@.sku =~ /i.*/i', 'Ink'],
    ['@.sku =~ /p/', ''],
    ['/\\d/ =~ @.code', 'pad'],
    ["@.sku in ['pen', 'pad']", 'pen pad'],
    ["@.sku NIN ['pen']", 'Ink pad'],
    ["'a' in @.tags", 'pen'],
    ["@.tags subsetof ['b']", 'Ink pad'],
    ["@.tags anyof ['a', 'z']", 'pen'],
    ["@.tags noneof ['a']", 'Ink pad'],
    ["@.tags all ['a', 'b']", 'pen'],
    ["@.tags contains 'b' && @.sku contains 'ad'", 'pad'],
    ['@.tags size 2', 'pen'],
    ['@.tags.length() == 1', 'pad'],
    ['@.tags empty true', 'Ink'],
    ['@.gift', 'pen'],
    ['!@.gift', 'Ink pad'],
    ['@.gift exists false', 'Ink pad'],
    ["@.tags[?(@ == 'a')]", 'pen'],
    ['@.qty == 9 || @.qty < 9 && @.code', 'Ink pad'],
    ['!(@.qty == 9 || @.gift == false)', 'pad'],
  ])('the filter %s selects %j', (condition, skus) => {
    expect(JSON.parse(read(`$.lines[?(${condition})].sku`)).join(' ')).toBe(skus);
  });

  it('knows the root and indefinite paths', () => {
    expect(compileJsonPath('$.')).toMatchObject({ isRoot: true, definite: true });
    expect(compileJsonPath('$.a[0,1]')).toMatchObject({ isRoot: false, definite: false });
  });

  it('names an aggregate that has no numbers', () => {
    expect(() => read('$.id.sum()')).toThrow('sum() needs an array that holds a number');
  });
});

describe('editing', () => {
  it('sets what exists, each place to its own copy', () => {
    const root = parseJson('[{"a":1},{"b":2},{"a":3}]');
    compileJsonPath('$[*].a').set(root, [null]);
    compileJsonPath('$[0].a[0]').set(root, 'x');
    expect(stringifyJson(root)).toBe('[{"a":["x"]},{"b":2},{"a":[null]}]');
    expect(compileJsonPath('$').set(root, 'new')).toBe('new');
  });

  it.each([
    ['$.n[?(@ != 2)]', '{"n":[2],"a":{"a":1},"b":2}'],
    ['$.n[0,0,-1]', '{"n":[2,3],"a":{"a":1},"b":2}'],
    ["$['n','b']", '{"a":{"a":1}}'],
    ['$..a', '{"n":[1,2,3,4],"b":2}'],
  ])('removes %s', (path, expected) => {
    expect(stringifyJson(compileJsonPath(path).remove(parseJson('{"n":[1,2,3,4],"a":{"a":1},"b":2}')))).toBe(expected);
  });
});

describe('syntax', () => {
  it.each([
    ['$.a[', 'expected an index, a slice, a name in quotes, * or a filter but found the end at position 5'],
    ['$.a b', "expected '.' or '[' but found ' ' at position 4"],
    ['$..', 'expected a name but found the end at position 4'],
    ["$['a]", 'a string is never closed at position 3'],
    ['$.a.count()', 'there is no function count() at position 5'],
    ['$[?(@.a = 1)]', "there is no operator '=' at position 9"],
    ['$[?(@.a =~ /(/)]', 'a group is never closed at position 12'],
    [`$[?${'('.repeat(5000)}`, 'it nests deeper than 100 levels'],
  ])('rejects a bad path (%#)', (path, cause) => {
    expect(() => compileJsonPath(path)).toThrow(cause);
  });

  it('splits a list of paths', () => {
    expect(splitJsonPaths("$.a[0,1], $['],'],b")).toEqual(['$.a[0,1]', "$['],']", 'b']);
  });
});
