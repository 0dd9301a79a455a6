import { describe, expect, test } from 'vitest';
import { answer, deploy, flow, problems, startBackend } from '../testing/index.ts';

const proxy = (target, attributes = '', more = '') =>
  `<proxy name="Test" ${attributes}><target>${target}</target>${more}</proxy>`;
const inSequence = (mediators) => `<inSequence>${mediators}</inSequence>`;
const endpoint = (url) => `<endpoint><address uri="${url}"/></endpoint>`;
const FAIL = '<throwError type="BROKEN" errorMessage="it broke"/>';

describe('dispatch', () => {
  test.each([
    ['/services/Test', 'Test:'],
    ['/services/Test/eu/7?full=yes', 'Test:/eu/7?full=yes'],
    ['/services/Test.TestHttpSoap11Endpoint/a', 'Test:/a'],
    ['/services/T%65st?a', 'Test:?a'],
    ['http://shop.example/services/Test/a', 'Test:/a'],
    ['/services/Tests/a', 'main:/a'],
    ['/other?a', 'main:/other?a'],
  ])('%s is served as %s', async (path, served) => {
    const { send } = await deploy(`${flow(answer('$1:$2', '$ctx:proxy.name', '$axis2:REST_URL_POSTFIX'))}
      <sequence name="main">${answer('main:$1', '$axis2:REST_URL_POSTFIX')}</sequence>`);
    expect((await send('<a/>', { path })).text).toBe(served);
  });

  test.each([
    ['wso2', 404],
    ['apache', 202],
  ])('without a main sequence, %s logs and answers %i', async (dialect, status) => {
    const { send, logs } = await deploy('', { dialect });
    expect(await send('<a/>', { path: '/nowhere' })).toMatchObject({ status, text: '' });
    expect(logs).toEqual(['main sequence executed for call to non-existent = /nowhere']);
  });

  test.each([
    ['startOnLoad="false"', '', 503, 'the proxy Test is not started'],
    ['transports="https"', '', 403, 'the proxy Test is served only over https'],
    [
      '',
      '<parameter name="inbound.only">true</parameter>',
      403,
      'the proxy Test is served only through an inbound endpoint',
    ],
  ])('%s%s refuses with %i', async (attributes, more, status, error) => {
    const reply = await (await deploy(proxy(inSequence('<respond/>'), attributes, more))).send();
    expect([reply.status, JSON.parse(reply.text).error]).toEqual([status, error]);
  });
});

test.each(['local', 'https'])('a local call reaches a proxy for %s, which plain http does not', async (transport) => {
  const { send } = await deploy(`${proxy(endpoint('local://services/Inner'))}
    <proxy name="Inner" transports="${transport}"><target>${inSequence(answer('inner'))}</target></proxy>`);
  expect((await send()).text).toBe('inner');
  expect((await send('<a/>', { path: '/services/Inner' })).status).toBe(403);
});

describe('the target endpoint', () => {
  test('gets what inSequence leaves, and its reply runs outSequence', async () => {
    const { url, calls } = await startBackend();
    const { send } = await deploy(`
      <proxy name="Test"><target inSequence="in" outSequence="out" endpoint="shop"/></proxy>
      <sequence name="in"><payloadFactory><format><b xmlns=""/></format></payloadFactory></sequence>
      <sequence name="out">${answer('got $1', 'local-name($body/*)')}</sequence>
      <endpoint name="shop"><address uri="${url}"/></endpoint>`);
    expect((await send()).text).toBe('got b');
    expect(calls).toHaveLength(1);
  });

  test.each([
    ['a drop', () => '<drop/>', []],
    ['a call', (url) => `<call>${endpoint(`${url}/called`)}</call>`, ['/called']],
    ['a blocking call', (url) => `<call blocking="true">${endpoint(`${url}/called`)}</call>`, ['/called', '/target']],
  ])('after %s, the backend sees %j', async (_, mediators, paths) => {
    const { url, calls } = await startBackend();
    await (await deploy(proxy(inSequence(mediators(url)) + endpoint(`${url}/target`)))).send();
    expect(calls.map((call) => call.url)).toEqual(paths);
  });
});

describe('faults', () => {
  test.each([
    ['wso2', 200],
    ['apache', 500],
  ])('in %s a request with only the global handler gets %i', async (dialect, status) => {
    const { send } = await deploy(`${flow(FAIL)}<sequence name="fault"><respond/></sequence>`, { dialect });
    expect((await send()).status).toBe(status);
  });

  test.each([
    ['nothing', flow(FAIL)],
    ['faultSequence', `<proxy name="Test"><target faultSequence="fault">${inSequence(FAIL)}</target></proxy>`],
    ['a key', flow(FAIL, '<sequence key="fault"/>')],
  ])('the built-in fault sequence, named by %s, lets the client hear the cause', async (_, definitions) => {
    expect(await problems(definitions)).toEqual([]);
    const reply = await (await deploy(definitions)).send();
    expect([reply.status, JSON.parse(reply.text).error]).toEqual([500, 'it broke']);
  });
});

test.each([
  ['send', (to) => `<send>${to}</send>`],
  ['send with receive', (to) => `<send receive="back">${to}</send>`],
  ['call', (to) => `<call>${to}</call>`],
])('pre-mediate runs on the request and on the reply to a %s', async (_, mediator) => {
  const { url } = await startBackend();
  const { send, logs } = await deploy(`${flow(mediator(endpoint(url)))}
    <sequence name="back"><respond/></sequence>
    <sequence name="pre-mediate"><log level="custom"><property name="pre" value="1"/></log></sequence>`);
  expect((await send('<a/>')).text).toBe('<a/>');
  expect(logs).toEqual(['pre = 1', 'pre = 1']);
});

test.each([
  [proxy(''), 'error required-element: <target>: add an <inSequence> or an <endpoint>'],
  [
    proxy(inSequence('<respond/>'), 'transports="http, jms"'),
    'error unsupported-transport: <proxy>: the jms transport is not supported; a proxy listens on http and https',
  ],
  [
    proxy(inSequence('<respond/>'), 'pinnedServers="a b"'),
    'warning no-effect: <proxy>: "pinnedServers" has no effect: every worker serves the proxy',
  ],
  [
    proxy(inSequence('<respond/>'), '', '<enableRM/>'),
    'error unsupported-reliable-messaging: <enableRM>: a proxy cannot be a WS-ReliableMessaging destination; only an endpoint takes <enableRM>',
  ],
])('mistake %# is reported', async (definitions, problem) => {
  expect(await problems(definitions)).toEqual([problem]);
});
