import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { folderWith } from '@ganglion/shared/testing';
import { attributeOf, childElements, parseElement } from '@ganglion/shared/xml';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runTests } from '../testing/flow-tests.ts';

const call = (url = 'http://stock.example/items') =>
  `<call><endpoint><address uri="${url}">
    <timeout><duration>30</duration><responseAction>fault</responseAction></timeout>
  </address></endpoint></call>`;
const proxy = (mediators, others = '') => `<definitions xmlns="http://ws.apache.org/ns/synapse">
<proxy name="P"><target><inSequence>${mediators}<respond/></inSequence></target></proxy>${others}</definitions>`;
const one = (rest) =>
  `tests:\n  - name: t\n    request: { path: /services/P, body: { n: 1.50 } }\n    ${rest.join('\n    ')}\n`;
const project = (mediators, yaml, files = {}) =>
  folderWith({ 'a.xml': proxy(mediators), 'a.test.yaml': yaml, ...files });
const PASSED = { status: 0, output: expect.stringContaining(' passed, 0 failed') };

it('says what differs, where that was expected, and what was logged', async () => {
  const mediators = `<property name="p" value="v"/><variable name="w" value="x"/>
    <log level="custom"><property name="said" value="hi"/></log>${call()}`;
  const yaml = one([
    'mocks: [{ reply: { status: 201, headers: { X-A: b }, body: { id: 7, more: 1 } } }]',
    'expect:',
    '  status: 200',
    '  headers: { x-a: null }',
    '  body: !including { id: !matches "^8", name: !any }',
    '  calls: [{ method: put, url: "*/item", body: { n: 1.5 } }, {}]',
    '  logs: [bye]',
    '  notLogs: [hi]',
    '  properties: { p: !contains w }',
    '  variables: { w: y }',
    '  expressions: { json-eval($.id): 8 }',
  ]);
  expect(await runTests(project(mediators, yaml))).toEqual({
    status: 1,
    output: `a.test.yaml
  ✗ t
    a.test.yaml:6:7 status
      expected "200", got "201"
    a.test.yaml:7:18 header x-a
      expected nothing, got "b"
    a.test.yaml:8:7 body
      $.id: expected text matching /^8/, got 7
      $.name: expected any value, got nothing
    a.test.yaml:9:7 calls
      call 1, method: expected "PUT", got "POST"
      call 1, url: expected "*/item", got "http://stock.example/items"
      call 1, body: $.n: expected 1.5, got 1.50
      call 2 was not made
    a.test.yaml:10:14 logs
      expected a line with text containing "bye"
    a.test.yaml:11:17 logs
      expected no line with text containing "hi", got "said = hi"
    a.test.yaml:12:21 property p
      expected text containing "w", got "v"
    a.test.yaml:13:20 variable w
      expected "y", got "x"
    a.test.yaml:14:22 json-eval($.id)
      expected "8", got "7"
    logged
      said = hi

0 passed, 1 failed`,
  });
});

describe('mocks', () => {
  const lookup = (port) => `<dblookup>
    <connection><pool><url>jdbc:postgresql://127.0.0.1:${port}/a</url><user>a</user><password>b</password></pool></connection>
    <statement><sql>SELECT 1</sql></statement></dblookup>`;

  it.each([
    ['a call', (port) => call(`http://127.0.0.1:${port}/x`), /POST http:\/\/127.0.0.1:\d+\/x/],
    ['a statement', lookup, /SELECT 1/],
  ])('%s that none answers fails the test and stays in the process', async (_, mediators, described) => {
    let connections = 0;
    const server = createServer((socket) => socket.destroy(void connections++)).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const { status, output } = await runTests(
      project(mediators(server.address().port), one(['expect: { status: !any }'])),
    );
    expect([status, connections]).toEqual([1, 0]);
    expect(output.split('no mock answers\n')[1].split('\n')[0]).toMatch(described);
  });

  it('a call made after the answer is seen too', async () => {
    const late = `<clone continueParent="true"><target><sequence>${call()}${call('http://late.example/')}</sequence></target></clone>`;
    const yaml = one(['mocks: [{ url: "http://stock*", delayMs: 5, reply: {} }]', 'expect: { status: 200 }']);
    expect((await runTests(project(late, yaml))).output).toContain('http://late.example/');
  });

  it.each([
    ['fail: unreachable', 502],
    ['fail: closed', 502],
    ['fail: timeout', 504],
    ['delayMs: 600000, reply: {}', 504],
    ['delayMs: 5, reply: { status: 418 }', 418],
  ])('{ %s } gives %d', async (mock, status) => {
    expect(await runTests(project(call(), one([`mocks: [{ ${mock} }]`, `expect: { status: ${status} }`])))).toEqual(
      PASSED,
    );
  });
});

it('gives each test fresh endpoints', async () => {
  const members = ['one', 'two'].map((name) => `<endpoint><address uri="http://${name}.example/"/></endpoint>`);
  const balanced = `<call><endpoint><loadbalance>${members.join('')}</loadbalance></endpoint></call>`;
  const yaml = `mocks: [{ url: "http://one.*", reply: {} }]
tests: [&t { name: t, request: { path: /services/P }, expect: { status: 200 } }, *t]`;
  expect(await runTests(project(balanced, yaml))).toEqual(PASSED);
});

it('takes bodies from files, and sets variables only while it runs', async () => {
  const yaml = `env: { SHOP_DESK: north }
tests:
  - name: t
    request: { path: /services/P, body: !file order.json }
    expect: { body: !file order.json, properties: { desk: north } }`;
  const desk = `<property name="desk" expression="get-property('env', 'SHOP_DESK')"/>`;
  expect(await runTests(project(desk, yaml, { 'order.json': '{"id":12345678901234567890}' }))).toEqual(PASSED);
  expect(process.env.SHOP_DESK).toBeUndefined();
});

it('fails a flow that does not end', async () => {
  const endless = `<sequence name="again"><send receive="again"><endpoint><address uri="http://a.example/"/></endpoint></send></sequence>`;
  const yaml = one(['mocks: [{ reply: { body: {} } }]', 'timeoutMs: 50', 'expect: { status: 200 }']);
  const folder = folderWith({ 'a.xml': proxy('<sequence key="again"/>', endless), 'a.test.yaml': yaml });
  expect(await runTests(folder)).toEqual({
    status: 1,
    output: expect.stringContaining('the flow still ran after 50 ms'),
  });
});

it.each([
  [one(['expect: { staus: 200 }']), '4:15', 'unknown key "staus"; did you mean "status"?'],
  [one([]), '2:5', 'tests[0]: add "expect"'],
  [one(['expect: {}']), '4:5', 'expect: it checks nothing'],
  [one(['expect: { logs: [] }']), '4:5', 'expect: it checks nothing'],
  [one(['expect: { body: !contain a }']), '4:15', 'body: unknown tag !contain'],
  [one(['expect: { body: !matches "(" }']), '4:15', 'body: Invalid regular expression'],
  [one(['expect: { body: !file absent }']), '4:15', 'body: cannot read absent'],
  [one(['expect: { body: &a [*a] }']), '4:25', 'body[0]: it contains itself'],
  [one(['expect: { expressions: { "//[": 1 } }']), '4:30', ''],
  [one(['mocks: [{ url: a }]', 'expect: { status: 200 }']), '4:13', 'mocks[0]: give it either "reply" or "fail"'],
  [one(['timeoutMs: soon', 'expect: { status: 200 }']), '4:5', 'timeoutMs: give it a whole number'],
  [one(['name: twice']), '4:5', 'Map keys must be unique'],
  [
    'tests:\n  - { name: t, expect: { status: 200 },\n      request: { sequence: absent } }',
    '3:18',
    '<sequence>: no sequence is named "absent"',
  ],
  ['tests: []', '1:1', 'tests: add a test'],
  ['', '1:1', 'the file: give it names with values'],
])('reports mistake %# at its place', async (yaml, place, message) => {
  expect(await runTests(project('', yaml))).toEqual({
    status: 2,
    output: expect.stringContaining(`a.test.yaml:${place} mistake\n      ${message}`),
  });
});

it('fails with the errors of a configuration that does not load', async () => {
  const { status, output } = await runTests(project('<lug/>', one(['expect: { status: 200 }'])));
  expect([status, output]).toEqual([1, expect.stringContaining('a.xml:2:37 unknown-mediator')]);
});

it('does not take nothing for success', async () => {
  const folder = project('', one(['expect: { status: 200 }']));
  expect(await runTests(folder, { filter: 'other' })).toEqual({
    status: 2,
    output: `ganglion: no test's name contains "other"`,
  });
  expect(await runTests(folderWith({ 'a.xml': proxy('') }))).toEqual({
    status: 2,
    output: expect.stringContaining('has no tests'),
  });
  expect(await runTests(join(folder, 'absent'))).toEqual({
    status: 2,
    output: expect.stringContaining('no such file'),
  });
});

it("runs a single file's namesakes, or the tests that are named", async () => {
  const folder = project('', one(['expect: { status: 200 }']), { 'b.test.yaml': one(['expect: { status: 500 }']) });
  expect(await runTests(join(folder, 'a.xml'))).toEqual(PASSED);
  expect((await runTests(join(folder, 'a.xml'), { tests: [join(folder, 'b.test.yaml')] })).status).toBe(1);
});

it('writes JUnit XML in which names stay text', async () => {
  const yaml = `tests:
  - { name: "<a> & \\"b\\" \\0", request: { path: /services/P }, expect: { status: 200 } }
  - { name: second, request: { path: /services/P }, expect: { body: "]]>" } }`;
  const folder = project('', yaml, { 'b.test.yaml': 'tests: 1' });
  await runTests(folder, { junit: join(folder, 'out/junit.xml') });
  const root = parseElement(readFileSync(join(folder, 'out/junit.xml'), 'utf8'));
  expect(['tests', 'failures', 'errors'].map((name) => attributeOf(root, name))).toEqual(['3', '1', '1']);
  const cases = childElements(root).flatMap(childElements);
  expect(cases.map((each) => [attributeOf(each, 'name'), childElements(each)[0]?.local])).toEqual([
    ['<a> & "b"  ', undefined],
    ['second', 'failure'],
    ['loading', 'error'],
  ]);
});
