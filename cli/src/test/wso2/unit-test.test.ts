import { folderWith } from '@ganglion/shared/testing';
import { expect, it } from 'vitest';
import { runTests } from '../../testing/flow-tests.ts';

const NS = 'xmlns="http://ws.apache.org/ns/synapse"';
const MAIN = 'src/main/wso2mi';
const API = `${MAIN}/artifacts/apis/Shop.xml`;
const SEQUENCE = `${MAIN}/artifacts/sequences/Stamp.xml`;
const SUPPORT = [
  `<supportive-artifacts><artifact>${MAIN}/artifacts/endpoints/Stock.xml</artifact>`,
  `<artifact>${SEQUENCE}</artifact><artifact/></supportive-artifacts>`,
  '<registry-resources><registry-resource><file-name>motto.txt</file-name><artifact>src/test/motto.txt</artifact>',
  '<registry-path>/_system/config/shop/</registry-path></registry-resource></registry-resources>',
].join('');
const PROJECT = {
  'src/test/motto.txt': 'fly high',
  [`${MAIN}/artifacts/sequences/Unlisted.xml`]: `<sequence ${NS} name="Unlisted"><salesforce.query/></sequence>`,
  [API]: `<api ${NS} name="Shop" context="/shop" version="v2" version-type="url">
    <resource methods="GET" uri-template="/items/{id}"><inSequence><call><endpoint key="Stock"/></call><respond/></inSequence></resource>
    <resource methods="POST" url-mapping="/"><inSequence><call><endpoint key="resources:orders.xml"/></call><respond/></inSequence></resource>
  </api>`,
  [SEQUENCE]: `<sequence ${NS} name="Stamp">
    <property name="stamp" expression="concat($ctx:desk, '-', $trp:X-Day, '-', $axis2:shift)"/>
    <variable name="total" expression="\${payload.count * 2}" type="INTEGER"/>
  </sequence>`,
  [`${MAIN}/artifacts/endpoints/Stock.xml`]: `<endpoint ${NS} name="Stock">
    <http method="get" uri-template="https://stock.example/v1/{uri.var.id}?unit=box"/></endpoint>`,
  [`${MAIN}/resources/orders.xml`]: `<endpoint ${NS} name="Orders"><http method="post" uri-template="https://orders.example/"/></endpoint>`,
};

const equals = (actual, expected) =>
  `<assertEquals><actual>${actual}</actual><expected><![CDATA[${expected}]]></expected><message>why</message></assertEquals>`;
const testCase = (input, assertions) =>
  `<test-case name="c"><input>${input}</input>\n<assertions>${assertions}</assertions></test-case>`;
const resource = (method, subContext, payload, request = '') =>
  `<resource><sub-context>${subContext}</sub-context><method>${method}</method><request>${request}</request>
    <response><status-code>201</status-code><headers><header name="X-From" value="mock"/></headers><payload>${payload}</payload></response></resource>`;
const mock = (name, ...resources) =>
  `<mock-service><service-name>${name}</service-name><port>9090</port><context>/v1</context><resources>${resources.join('')}</resources></mock-service>`;

function run(artifact, cases, mocks = '', files = {}) {
  const suite = `<?xml version="1.0"?><!-- a licence --><unit-test>
<artifacts><test-artifact><artifact>${artifact}</artifact></test-artifact>${SUPPORT}</artifacts>
<test-cases>${cases}</test-cases><mock-services>${mocks}</mock-services></unit-test>`;
  return runTests(folderWith({ ...PROJECT, 'src/test/wso2mi/suite.xml': suite, ...files }));
}

const passed = (count) => ({ status: 0, output: expect.stringContaining(`${count} passed, 0 failed`) });

it.each([API, `/OldName/${API}`])('tests the API at %s against a mock service in its own file', async (path) => {
  const get = (id) => `<request-path>/items/${id}</request-path><request-method>GET</request-method>`;
  const cases = [
    testCase(get(7), equals('$body', '{ "id": 7 }') + equals('$statusCode', 201) + equals('$trp:X-From', 'mock')),
    testCase(
      get(8),
      `${equals('$body', '<any/>')}${equals('$httpVersion', 'HTTP/1.1')}<assertNotNull><actual>$body</actual></assertNotNull>`,
    ),
  ];
  const service = mock('Stock', resource('GET', '/', '<any/>'), resource('GET', '/7?unit=box', '{"id":7}'));
  const file = 'src/test/resources/mock-services/Stock.xml';
  expect(await run(path, cases.join(''), `<mock-service>${file}</mock-service>`, { [file]: service })).toEqual(
    passed(2),
  );
});

it.each(['Orders', 'resources:orders.xml'])('mocks an endpoint in the registry as %s, by its payload', async (name) => {
  const order = (n) => resource('POST', '/', `[${n}]`, `<payload>{"n": ${n}}</payload>`);
  const input = '<request-path>/</request-path><request-method>POST</request-method><payload>{"n":2}</payload>';
  expect(await run(API, testCase(input, equals('$body', '[2]')), mock(name, order(1), order(2)))).toEqual(passed(1));
});

const STAMP_INPUT = `<payload>{"count":4}</payload><properties><property name="desk" value="a&amp;b"/>
  <property name="X-Day" value="mon" scope="transport"/><property name="shift" value="late" scope="axis2"/></properties>`;

it('tests a sequence with properties and expressions', async () => {
  const assertions = [
    equals('$ctx:stamp', 'a&b-mon-late'),
    equals('${vars.total}', 8),
    equals("get-property('registry', 'conf:/shop/motto.txt')", 'fly high'),
    equals('$trp:X-Day', 'mon'),
    equals('$body', '{"count":4}'),
  ];
  expect(await run(SEQUENCE, testCase(STAMP_INPUT, assertions.join('')))).toEqual(passed(1));
});

it('tests a proxy that is written in the test', async () => {
  const proxy = `<proxy ${NS} name="Echo"><target><inSequence><respond/></inSequence></target></proxy>`;
  expect(await run(proxy, testCase('<payload><a>1</a></payload>', equals('$body', '<a>1</a>')))).toEqual(passed(1));
});

it('fails with the line and message of each assertion', async () => {
  const assertions = `${equals('$ctx:stamp', 'other')}\n<assertNotNull><actual>$ctx:absent</actual></assertNotNull>`;
  const { status, output } = await run(SEQUENCE, testCase(STAMP_INPUT, assertions));
  expect(status).toBe(1);
  expect(output).toContain('suite.xml:5:13 $ctx:stamp (why)\n      expected "other", got "a&b-mon-late"');
  expect(output).toContain('suite.xml:6:1 $ctx:absent\n      expected any value, got nothing');
});

it.each([
  ['absent.xml', equals('$body', ''), '2:27 mistake\n      <artifact>: there is no file absent.xml'],
  [API, '<assertEqual/>', '4:13 mistake\n      <assertEqual>: it does not belong here; did you mean "assertEquals"?'],
  [API, '', '3:13 mistake\n      <test-case>: it asserts nothing'],
])('reports mistake %# at its place', async (artifact, assertions, report) => {
  expect(await run(artifact, testCase('', assertions))).toEqual({ status: 2, output: expect.stringContaining(report) });
});
