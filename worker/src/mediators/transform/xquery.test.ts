import { expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const entry = (query) => `<localEntry key="q"><![CDATA[${query}]]></localEntry>`;
const RATES = '<localEntry key="rates"><rates xmlns=""><rate>4</rate><rate>6</rate></rates></localEntry>';

async function run(query, variables = '', attributes = '') {
  const { send } = await deploy(RATES + entry(query) + flow(`<xquery key="q" ${attributes}>${variables}</xquery>`));
  return (await send('<order id="7"><n>2</n></order>')).text;
}

test.each([
  ...['int', 'integer', 'long', 'short', 'byte', 'float', 'double'].map((type) => [type, 'value="21"', '$v * 2', '42']),
  ['boolean', 'value="false"', 'not($v)', 'true'],
  ['string', 'expression="//@id"', '$v', '7'],
  ['int', 'expression="count(//n)"', '$v + 1', '2'],
  ['int', 'key="rates" expression="//rate[2]"', '$v', '6'],
])('binds an xs:%s from %s', async (type, source, expression, expected) => {
  const query = `declare variable $v as xs:${type} external; <v>{${expression}}</v>`;
  expect(await run(query, `<variable name="v" type="${type.toUpperCase()}" ${source}/>`)).toBe(`<v>${expected}</v>`);
});

test('joins the payload with a resource', async () => {
  const query = 'declare variable $p external; declare variable $r external; <t>{$p/order/n * sum($r//rate)}</t>';
  const variables = '<variable name="p" type="ELEMENT"/><variable name="r" type="DOCUMENT" key="rates"/>';
  expect(await run(query, variables)).toBe('<t>20</t>');
});

test.each([
  ['(<a/>, <b/>)', '<a/>'],
  ['"x < y"', '<n>x &lt; y</n>'],
  ['()', '<n>2</n>'],
])('puts the first item of %s at the target', async (query, expected) => {
  expect(await run(query, '', 'target="//n"')).toBe(`<order id="7">${expected}</order>`);
});

test('finds a query inside a wrapping element', async () => {
  const wrapped = '<localEntry key="q"><x xmlns=""><![CDATA[<sum>{1 + 2}</sum>]]></x></localEntry>';
  const { send } = await deploy(wrapped + flow('<xquery key="q"/>'));
  expect((await send()).text).toBe('<sum>3</sum>');
});

test('faults on a value that does not fit its type', async () => {
  expect(await run('<a/>', '<variable name="v" type="INT" value="many"/>')).toContain('which is not an xs:int');
});

test('refuses a broken query at load', async () => {
  expect(await diagnose(entry('<a>{1 +}</a>') + flow('<xquery key="q"/>'))).toMatchObject([
    { severity: 'error', code: 'invalid-query', message: expect.stringContaining('syntax error at line 1') },
  ]);
});
