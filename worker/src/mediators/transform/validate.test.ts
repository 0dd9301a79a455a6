import { expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const SCHEMAS = `<localEntry key="xsd">
    <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="a"><xs:complexType><xs:sequence>
      <xs:element name="n" type="xs:int" maxOccurs="9"/>
    </xs:sequence></xs:complexType></xs:element></xs:schema>
  </localEntry>
  <localEntry key="json">{"type": "object", "required": ["n"], "properties": {"n": {"type": "integer"}}}</localEntry>`;
const LOG = '<on-fail><log level="custom"><property name="why" expression="$ctx:ERROR_MESSAGE"/></log></on-fail>';

async function check(key, body, { source, dialect } = {}) {
  const mediator = `<validate ${source ? `source="${source}"` : ''}><schema key="${key}"/>${LOG}</validate>`;
  const { send, logs } = await deploy(SCHEMAS + flow(mediator), { dialect });
  const { status, text } = await send(body);
  return { status, text, why: logs.find((line) => line.startsWith('why = '))?.slice('why = '.length) };
}

test.each([
  ['xsd', '<a><n>1</n></a>', undefined],
  ['xsd', '<w><a><n>1</n></a><a/></w>', '//a'],
  ['json', '{ "n": 1 }', undefined],
  ['json', '{"w":{"n":1}}', 'json-eval($.w)'],
])('lets what fits the %s schema pass unchanged: %s', async (key, body, source) => {
  expect(await check(key, body, { source })).toEqual({ status: 200, text: body, why: undefined });
});

test('runs on-fail and goes on, with every error in WSO2 and the last in Apache Synapse', async () => {
  const body = '<a><n>one</n><n>two</n></a>';
  expect(await check('xsd', body)).toEqual({ status: 200, text: body, why: expect.stringMatching(/one.*\n.*two/) });
  expect((await check('xsd', body, { dialect: 'apache' })).why).toMatch(/^[^\n]*two[^\n]*$/);
});

test('converts no JSON value, and takes a missing part as an empty object', async () => {
  expect((await check('json', '{"n":"1"}')).why).toBe('/n must be integer');
  expect((await check('json', '{}', { source: 'json-eval($.w)' })).why).toContain("required property 'n'");
});

test('a source that selects nothing is invalid in WSO2, and faults in Apache Synapse', async () => {
  expect((await check('xsd', '<w/>', { source: '//a' })).why).toBe(
    'Error occurred while accessing source element: //a',
  );
  expect((await check('xsd', '<w/>', { source: '//a', dialect: 'apache' })).status).toBe(500);
});

test.each([
  ['xsd', '{"n":1}', 'none of the schemas is a JSON Schema'],
  ['json', '<a/>', 'none of the schemas is an XML Schema'],
  ['gone', '<a/>', 'No schema is available with the key'],
])('faults with the schema %s and the payload %s', async (key, body, reason) => {
  expect(await check(key, body)).toMatchObject({ status: 500, text: expect.stringContaining(reason) });
});

test.each([
  [`<validate>${LOG}</validate>`, 'add a <schema> element'],
  ['<validate><schema key="xsd"/><on-fail/></validate>', 'add at least one mediator'],
  [`<validate><schema key="broken"/>${LOG}</validate>`, '"broken" is not JSON'],
])('refuses %s', async (mediator, reason) => {
  expect(await diagnose(`${SCHEMAS}<localEntry key="broken">{</localEntry>${flow(mediator)}`)).toMatchObject([
    { severity: 'error', message: expect.stringContaining(reason) },
  ]);
});
