import { expect, test } from 'vitest';
import { deploy, evaluate, flow, mistakesInExpression } from '../../testing/index.ts';

const options = {
  body: `{"id":"A-1","total":12.50,"ref":9007199254740993,"huge":1e999999999,"note":null,"odd key":true,
    "trick":"x' || @.qty > '0","lines":[{"sku":"pen","qty":2},{"sku":"ink","qty":9},{"sku":"pad","qty":5}]}`,
  headers: { 'X-Page': '2', 'X-Post': '0150' },
  before: `<variable name="at" type="INTEGER" value="1"/><variable name="buyer" type="JSON" value='{"city":"Oslo"}'/>
    <variable name="doc" type="XML" value="&lt;a>&lt;b>5&lt;/b>&lt;/a>"/><property name="text" value='{"n":[7]}'/>`,
  files: {
    'conf/file.properties': 'limit=40',
    'conf/deployment.toml': '[secrets]\ntill = "[open sesame]"',
    'registry/governance/shop.json': '{"open":true}',
    'registry/governance/shop.json.properties': 'owner=billing',
  },
};

const expressionOf = (source) => `\${${source}}`;

test.each([
  ['payload.total', '12.50'],
  ["$['odd key']", 'true'],
  ['payload.note', 'null'],
  ['payload.lines[vars.at + 1].sku', 'pad'],
  ['payload.lines[vars.at:].sku', '["ink","pad"]'],
  ['payload.lines[-1].qty', '5'],
  ['payload..qty', '[2,9,5]'],
  ['payload.lines.length()', '3'],
  ["payload.lines[?(@.qty > headers['X-Page'] && @.sku in ['ink'])].sku", '["ink"]'],
  ['payload.lines[?(@.sku == toLower("PEN"))].qty', '[2]'],
  ['payload.lines[?(@.sku == payload.trick)]', '[]'],
  ['vars.buyer.city', 'Oslo'],
  ['vars.doc', '<a><b>5</b></a>'],
  ['headers.X-Page + 1', '3'],
  ['headers.X-Post', '0150'],
  ['properties.axis2.HTTP_METHOD', 'POST'],
  ['object(props.synapse.text).n[0]', '7'],
  ['configs.limit * 2', '80'],
  ["registry('gov:/shop.json').open", 'true'],
  ["registry('gov:/shop.json').property('owner')", 'billing'],
  ["wso2-vault('till')", 'open sesame'],
  ["xpath('/b', 'doc')", '5'],
  ["xpath('count(//' + 'lines)') > 2", 'true'],

  ['2 + 3 * 4 - -1', '15'],
  ['[6 / 2, 7 / 2, 0.3 / 0.1, -7 % 4, 1.5 * 2]', '[3,3.5,3.0,-3,3.0]'],
  ['0.1 + 0.2', '0.3'],
  ['payload.ref + 1', '9007199254740994'],
  ["[payload.total == 12.5, 2 == '2', payload.note == null, 'null' == null]", '[true,true,true,false]'],
  ['false and false or true', 'false'],
  ["(1 < 2) && (2 >= 2) ? 'both' : 'not'", 'both'],
  ['[ceil(-1.5), floor(-1.5), round(2.5), round(-2.5), round(1.005, 2), abs(-3)]', '[-1,-2,3,-2,1.01,3]'],
  ['[sqrt(16), pow(2, 3), log(100), float(2), integer("07")]', '[4.0,8.0,2.0,2.0,7]'],

  ["subString(trim(' ganglion '), 4) + charAt('abc', 1) + replace('a.a', '.', '$&')", 'lionba$&a'],
  ["split('a.b.', '\\.')", '["a","b"]'],
  ["[length('abc'), indexOf('aba', 'a', 1), startsWith('ab', 'a'), contains('ab', 'c')]", '[3,2,true,false]'],
  ["urlDecode(urlEncode('a b*é')) + base64decode(base64encode('!'))", 'a b*é!'],
  ["formatDateTime('09/03/2024 13:05', 'dd/MM/yyyy HH:mm', \"EEE h:mm a\")", 'Sat 1:05 PM'],
  ["[isNumber(1), isString(1), isArray('[1]'), isObject(vars.buyer), boolean('TRUE')]", '[true,false,true,true,true]'],
  ['[exists(payload.id), exists(payload.note), exists(vars.absent), exists(1 / 0)]', '[true,false,false,false]'],
])('%s gives %s', async (source, expected) => {
  expect(await evaluate(expressionOf(source), options)).toBe(expected);
});

test.each([
  ['payload.absent', 'what it refers to is missing'],
  ['payload.id + 1', '"+" needs a string after a string, but was given a number'],
  ['payload.id < 1', '"<" needs a number, but was given a string'],
  ['1 / 0', 'division by zero'],
  ['payload.huge + 1', 'a number has more than 1000 digits'],
  ["subString('abc', 4)", 'argument 2 of subString() is out of range'],
  ['toUpper(payload.note)', 'toUpper() was given null or a missing value'],
])('%s is empty, and the log says why', async (source, cause) => {
  const expression = expressionOf(source);
  const { send, logs } = await deploy(flow(`<log><message>[${expression.replace('<', '&lt;')}]</message></log>`));
  expect((await send(options.body)).status).toBe(200);
  expect(logs).toEqual([`synapse.xml:1: ${expression} is empty: ${cause}`, '[]']);
});

test('an unreadable body faults, but only an expression that reads it', async () => {
  expect(await evaluate(expressionOf('payload.id'), { body: '{broken' })).toMatch(/^fault: /);
  expect(await evaluate(expressionOf('1 + 1'), { body: '{broken' })).toBe('2');
});

test.each([
  ['1 +', 'expected a value but found the end at position 4'],
  ['payload.a b', "expected an operator but found 'b' at position 11"],
  ["toUper('a')", 'there is no function toUper(); did you mean "toUpper"? at position 1'],
  ['payload.a[1', 'expected a value but found the end at position 12'],
  ["'open", 'a string is never closed at position 1'],
])('%s is refused at load', async (source, cause) => {
  const expression = expressionOf(source);
  expect(await mistakesInExpression(expression)).toEqual([`error: Invalid expression ${expression}: ${cause}`]);
});

test('comparisons joined without parentheses get a warning', async () => {
  expect(await mistakesInExpression(expressionOf('payload.a > 1 and payload.b > 2'))).toEqual([
    'warning: "and" binds tighter than a comparison, so this is empty; put each comparison in parentheses, as in (a > 1) and (b > 2)',
  ]);
});
