import type { ServerResponse } from 'node:http';
import { describe, expect, test } from 'vitest';
import {
  AS_SOAP,
  address,
  closedUrl,
  type DeployOptions,
  deploy,
  flow,
  REPORT_ERROR,
  soap,
  startBackend,
  type TestRequest,
} from '../../testing/index.ts';

/** What a backend sees of one request. `BASE` in the mediators stands for its URL. */
async function callOf(mediators: string, request: TestRequest = {}, options: DeployOptions & { body?: string } = {}) {
  const { url, calls } = await startBackend();
  const { send } = await deploy(flow(mediators.replaceAll('BASE', url)), options);
  await send(options.body, request);
  return calls[0];
}

const calling = (kind: string) => `<call><endpoint>${kind}</endpoint></call>`;

describe('the URL', () => {
  test.each([
    ['wso2', 'BASE', '?a=1', '/?a=1'],
    ['wso2', 'BASE/b', '/x%20y/../z?q=1|2', '/b/x%20y/../z?q=1|2'],
    ['wso2', 'BASE/b/', '/x', '/b/x'],
    ['wso2', 'BASE/b/', '?a=1', '/b?a=1'],
    ['wso2', 'BASE/b?k=1', '?a=1', '/b?k=1&a=1'],
    ['wso2', 'BASE/é b', '', '/%C3%A9%20b'],
    ['apache', 'BASE/b/', '/x', '/b//x'],
  ] as const)('under %s, %s with the postfix %s is %s', async (dialect, uri, postfix, expected) => {
    const call = await callOf(calling(`<address uri="${uri}"/>`), { path: `/services/Test${postfix}` }, { dialect });
    expect(call?.url).toBe(expected);
  });

  test.each([
    ['<http uri-template="BASE/b"/>', 'PUT /b/x'],
    ['<http uri-template="BASE/b" method="delete"/>', 'DELETE /b'],
    ['<http uri-template="BASE/b" method="{$ctx:verb}"/>', 'PATCH /b'],
    ['<http uri-template="{uri.var.base}/{uri.var.v}/{+uri.var.v}" method="get"/>', 'GET /a%2Fb%20%26/a/b%20&'],
    ['<http uri-template="BASE/{uri.var.unset}?v={uri.var.v}" method="get"/>', 'GET /?v=a%2Fb%20%26'],
    ['<http uri-template="legacy-encoding:BASE/{uri.var.v}" method="get"/>', 'GET /a/b%20&'],
    [`<address uri="BASE/\${verb}"/>`, 'PUT /patch/x'],
    ['<address uri="BASE/b" format="soap11"/>', 'POST /b'],
  ])('%s asks for %s', async (kind, expected) => {
    const properties = `<property name="uri.var.base" value="BASE"/><property name="uri.var.v" value="a/b &amp;"/>
                        <property name="verb" value="patch"/>`;
    const call = await callOf(properties + calling(kind), { method: 'PUT', path: '/services/Test/x' });
    expect(`${call?.method} ${call?.url}`).toBe(expected);
  });

  test('its credentials become basic authentication', async () => {
    const { url, calls } = await startBackend();
    await (await deploy(flow(`<call>${address(url.replace('//', '//ann:p%40ss@'))}</call>`))).send();
    expect(calls[0]?.headers.authorization).toBe(`Basic ${btoa('ann:p@ss')}`);
  });
});

describe('Idempotency-Key', () => {
  async function keysOf(between: string, ...clientKeys: (string | undefined)[]) {
    const { url, calls } = await startBackend(({ headers }, response) =>
      response.setHeader('Idempotency-Key', headers['idempotency-key'] ?? '').end(),
    );
    const { send } = await deploy(
      `<sequence name="ask"><call>${address(url)}</call></sequence>${flow(`<sequence key="ask"/>${between}<sequence key="ask"/>`)}`,
    );
    for (const key of clientKeys) await send('<a/>', { headers: key ? { 'Idempotency-Key': key } : {} });
    return calls.map(({ headers }) => headers['idempotency-key']);
  }

  test('differs between visits and between requests, though the backend sends it back', async () => {
    expect(new Set(await keysOf('', undefined, undefined)).size).toBe(4);
  });

  test("follows from the client's key, so a repeated request repeats it", async () => {
    const [first, second, ...again] = await keysOf('', 'k-1', 'k-1');
    expect(again).toEqual([first, second]);
    expect(new Set([first, second, 'k-1']).size).toBe(3);
  });

  test("is the flow's own where it sets one", async () => {
    const keys = await keysOf('<property name="Idempotency-Key" value="mine" scope="transport"/>', 'k-1');
    expect(keys[1]).toBe('mine');
  });
});

test('REQUEST_HOST_HEADER and NO_KEEPALIVE reach the wire', async () => {
  const call = await callOf(`<property name="REQUEST_HOST_HEADER" value="shop.example" scope="axis2"/>
    <property name="NO_KEEPALIVE" value="true" scope="axis2"/>${calling('<address uri="BASE"/>')}`);
  expect(call?.headers).toMatchObject({ host: 'shop.example', connection: 'close' });
});

test.each([
  [202, 'http://gateway.example/jobs/7?x=1'],
  [302, 'http://backend.example/jobs/7?x=1'],
])('with status %i the client is given the Location %s', async (status, location) => {
  const { url } = await startBackend((_, response) =>
    response.writeHead(status, { Location: 'http://backend.example/jobs/7?x=1' }).end(),
  );
  const { send } = await deploy(flow(`<call>${address(url)}</call>`));
  expect((await send('<a/>', { headers: { Host: 'gateway.example' } })).headers.get('Location')).toBe(location);
});

test("enableAddressing replaces the client's headers with its own", async () => {
  const body = soap('<a/>', '<w:To xmlns:w="http://www.w3.org/2005/08/addressing">urn:gateway</w:To>');
  const call = await callOf(calling('<address uri="BASE/b"><enableAddressing/></address>'), AS_SOAP, { body });
  expect(call?.body).toMatch(/To[^>]*>http:[^<]*\/b<.*MessageID[^>]*>urn:uuid:.*Action[^>]*>urn:place</);
  expect(call?.body).not.toContain('urn:gateway');
});

describe('a failure', () => {
  const timeout = (action: string) => `<timeout><duration>30</duration>${action}</timeout>`;

  test('to connect is 101503', async () => {
    const { send } = await deploy(flow(`<call>${address(await closedUrl())}</call>`, REPORT_ERROR));
    expect((await send()).text).toBe('101503: Error connecting to the back end');
  });

  test.each<[string, (response: ServerResponse) => unknown]>([
    ['101508', (response) => response.destroy()],
    ['101509', (response) => response.socket?.end('not HTTP at all\r\n\r\n')],
    ['101510', (response) => response.socket?.end('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf')],
  ])('on the connection is %s', async (code, misbehave) => {
    const { url } = await startBackend((_, response) => misbehave(response));
    const { send } = await deploy(flow(`<call>${address(url)}</call>`, REPORT_ERROR));
    expect((await send()).text).toBe(`${code}: Error in Sender`);
  });

  test.each([
    ['wso2', '<responseAction>fault</responseAction>', '101504: Send timeout', true],
    ['apache', '<responseAction>fault</responseAction>', '504: Send timeout', true],
    ['wso2', '<responseAction>discard</responseAction>', 'did not answer in time', true],
    ['apache', '<responseAction>discard</responseAction>', 'did not answer in time', false],
    ['wso2', '', 'did not answer in time', false],
  ] as const)('by timeout under %s with "%s" gives "%s"', async (dialect, action, text, suspends) => {
    const { url } = await startBackend(() => {});
    const { send } = await deploy(flow(`<call>${address(url, timeout(action))}</call>`, REPORT_ERROR), { dialect });
    expect((await send()).text).toContain(text);
    expect((await send()).text).toContain(suspends ? '303001' : text);
  });

  test('by timeout takes its duration from the message', async () => {
    const { url } = await startBackend(() => {});
    const { send, logs } = await deploy(
      flow(`<call>${address(url, '<timeout><duration>{//ms}</duration></timeout>')}</call>`),
    );
    expect((await send('<ms>20</ms>')).status).toBe(504);
    expect(logs.join()).toContain('no reply within 20 ms');
  });
});
