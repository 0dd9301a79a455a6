import { parseJson, stringifyJson } from '@ganglion/shared/json';
import { describe, expect, test } from 'vitest';
import { compileJsonSchema, compileJsonShape } from './index.ts';

const RESOURCES = { 'types.json': { definitions: { count: { type: 'integer' } } } };
const sourceOf = (schema, key = 's') => ({ key, text: JSON.stringify(schema) });
const resolve = (key) => RESOURCES[key] && sourceOf(RESOURCES[key], key);
const draft = (name) => `http://json-schema.org/${name}/schema#`;

describe('validation', () => {
  test.each([
    ['draft 4', { $schema: draft('draft-04'), minimum: 1, exclusiveMinimum: true }, '2', '1'],
    ['draft 6', { $schema: draft('draft-06'), exclusiveMinimum: 1 }, '2', '1'],
    ['draft 7', { $schema: draft('draft-07'), if: { type: 'string' }, else: { const: 2 } }, '2', '1'],
    ['2019', { $schema: draft('draft/2019-09'), dependentRequired: { a: ['b'] } }, '{}', '{"a":1}'],
    ['2020', { $schema: draft('draft/2020-12'), prefixItems: [{ type: 'null' }] }, '[null]', '[1]'],
    ['a later draft left unnamed', { exclusiveMinimum: 1 }, '2', '1'],
    ['formats', { format: 'date-time' }, '"2020-01-01T00:00:00Z"', '"today"'],
    ['decimal multiples', { multipleOf: 0.01 }, '0.07', '0.075'],
    ['needless escapes', { pattern: '^a\\-\\_$' }, '"a-_"', '"a"'],
    ['inherited names', { required: ['constructor'] }, '{"constructor":1}', '{}'],
    ['another resource', { $ref: 'types.json#/definitions/count' }, '1', '"1"'],
    ['itself', { type: 'array', items: { $ref: '#' } }, '[[]]', '[1]'],
    ['an anchor', { items: { $ref: '#n' }, definitions: { n: { id: '#n', type: 'null' } } }, '[null]', '[1]'],
    ['repeated ids', { properties: { id: { id: 'x', type: 'null' }, b: { id: 'x' } } }, '{"id":null}', '{"id":1}'],
  ])('%s', (_name, schema, valid, invalid) => {
    const validate = compileJsonSchema(sourceOf(schema), resolve);
    expect(validate(parseJson(valid))).toBeUndefined();
    expect(validate(parseJson(invalid))).toEqual(expect.any(String));
  });

  test('says where and what', () => {
    const validate = compileJsonSchema(sourceOf({ items: { additionalProperties: false } }), resolve);
    expect(validate(parseJson('[{},{"x":1}]'))).toBe('/1 must NOT have additional properties: "x"');
  });

  test.each([
    ['{', '"s" is not JSON'],
    ['{"type":"text"}', '"s" does not compile'],
    ['{"$ref":"gone.json"}', '"s" refers to "gone.json"'],
  ])('refuses %s', (text, message) => {
    expect(() => compileJsonSchema({ key: 's', text }, resolve)).toThrow(message);
  });
});

describe('coercion', () => {
  const shape = (schema, json) => stringifyJson(compileJsonShape(sourceOf(schema), resolve)(parseJson(json)));

  test.each([
    [{ type: 'string' }, '1.50', '"1.50"'],
    [{ type: 'integer' }, '" 007"', '7'],
    [{ type: 'number' }, '"-.50"', '-0.50'],
    [{ type: 'integer' }, '"12345678901234567890"', '12345678901234567890'],
    [{ type: 'boolean' }, '"true"', 'true'],
    [{ type: ['integer', 'null'] }, '""', 'null'],
    [{ type: ['integer', 'string'] }, '"1"', '"1"'],
    [{ type: ['string', 'number'] }, '1', '1'],
    [{ type: 'array', items: { $ref: 'types.json#/definitions/count' } }, '"1"', '[1]'],
    [{ items: [{ type: 'string' }], additionalItems: { type: 'integer' } }, '[1,"2"]', '["1",2]'],
    [{ patternProperties: { '^n': { type: 'integer' } } }, '{"n1":"1","2":"2"}', '{"n1":1,"2":"2"}'],
  ])('%j turns %s into %s', (schema, given, expected) => {
    expect(shape(schema, given)).toBe(expected);
  });

  test('reports what it cannot convert', () => {
    expect(() => shape({ properties: { n: { type: 'integer' } } }, '{"n":"many"}')).toThrow('/n must be integer');
  });
});
