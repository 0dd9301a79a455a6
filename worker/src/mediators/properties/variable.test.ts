import { expect, test } from 'vitest';
import { evaluate } from '../../testing/index.ts';

const body = '{"id":"7","qty":3,"ref":9007199254740993,"paid":true,"buyer":{"city":"Oslo"}}';
const path = (steps) => `\${payload.${steps}}`;

function setting(type, expression) {
  return `<variable name="v" ${type ? `type="${type}"` : ''} expression="${expression}"/>`;
}

test.each([
  ['STRING', path('buyer'), '{"city":"Oslo"}'],
  ['DOUBLE', path('qty'), '3.0'],
  ['LONG', path('ref'), '9007199254740993'],
  ['BOOLEAN', path('paid'), 'true'],
  ['JSON', 'json-eval($.buyer)', '{"city":"Oslo"}'],
  ['JSON', path('id'), '7'],
  ['INTEGER', '//id', '7'],
  ['INTEGER', 'count(//id)', '1'],
  ['XML', '//buyer', '<buyer><city>Oslo</city></buyer>'],
  ['', path('qty'), '3'],
])('a %s variable takes %s as %s', async (type, expression, expected) => {
  expect(await evaluate('$var:v', { before: setting(type, expression), body })).toBe(expected);
});

test.each([
  ['INTEGER', path('id')],
  ['INTEGER', path('absent')],
  ['BOOLEAN', path('qty')],
  ['DOUBLE', path('buyer')],
])('a %s variable refuses %s', async (type, expression) => {
  expect(await evaluate('$var:v', { before: setting(type, expression), body })).toBe(
    `fault: Expression '${expression}' result does not match the expected data type '${type}'`,
  );
});

test('XML in a variable is a copy, which a later edit of the payload does not reach', async () => {
  const before = `${setting('XML', '/*/*/a')}<enrich><source type="inline">new</source><target xpath="//b"/></enrich>`;
  expect(await evaluate('concat($var:v/b, //b)', { before, body: '<a><b>old</b></a>' })).toBe('oldnew');
});

test('removing a variable leaves the property of that name', async () => {
  const before = '<property name="v" value="p"/><variable name="v" value="v"/><variable name="v" action="remove"/>';
  expect(await evaluate('concat($ctx:v, $var:v)', { before })).toBe('p');
});
