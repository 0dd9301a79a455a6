import { describe, expect, test } from 'vitest';
import { AS_SOAP, address, closedUrl, deploy, flow, REPORT_ERROR, soap, startBackend } from '../../testing/index.ts';

const mark = (value: string) => `<property name="X-Way" value="${value}" scope="transport"/>`;

function proxy(requests: string, replies: string) {
  return `<proxy name="Test"><target>
    <inSequence>${requests}</inSequence><outSequence>${replies}</outSequence><faultSequence>${REPORT_ERROR}</faultSequence>
  </target></proxy>`;
}

test('the reply runs the out-sequence with the default scope, and with its own headers', async () => {
  const { url } = await startBackend();
  const { send } = await deploy(
    proxy(
      `<property name="kept" value="yes"/>${mark('in')}<send>${address(url)}</send>`,
      '<property name="X-Seen" expression="concat($ctx:kept, $trp:X-Way, $axis2:HTTP_SC)" scope="transport"/><send/>',
    ),
  );
  expect((await send()).headers.get('X-Seen')).toBe('yes200');
});

test('receive takes one reply, and the next goes to the out-sequence', async () => {
  const { url, calls } = await startBackend();
  const { send } = await deploy(
    `${proxy(`<send receive="{//next}">${address(`${url}/a`)}</send>`, `${mark('out')}<send/>`)}
     <sequence name="again"><send>${address(`${url}/b`)}</send></sequence>`,
  );
  expect((await send('<next>again</next>', { method: 'PUT' })).headers.get('X-Way')).toBe('out');
  expect(calls.map(({ method, url }) => `${method} ${url}`)).toEqual(['PUT /a', 'POST /b']);
});

test.each([
  ['wso2', []],
  ['apache', ['after = send']],
] as const)('under %s the mediators after send log %j', async (dialect, lines) => {
  const { url } = await startBackend();
  const after = '<log level="custom"><property name="after" value="send"/></log>';
  const { send, logs } = await deploy(proxy(`<send>${address(url)}</send>${after}`, '<send/>'), { dialect });
  expect((await send('<a/>')).text).toBe('<a/>');
  expect(logs).toEqual(lines);
});

test('a one-way send discards the reply, and the client gets 202', async () => {
  const { url, calls } = await startBackend();
  const { send } = await deploy(flow(`<property name="OUT_ONLY" value="true"/><send>${address(url)}</send>`));
  expect((await send()).status).toBe(202);
  expect(calls).toHaveLength(1);
});

test('with no handler the client gets 502, and nothing of the address', async () => {
  const url = (await closedUrl()).replace('//', '//svc:hunter2@');
  const { send, logs } = await deploy(flow(`<send>${address(`${url}/?key=hunter2`)}</send>`));
  const { status, text } = await send();
  expect([status, JSON.parse(text).error]).toEqual([502, 'the backend cannot be reached']);
  expect(logs.join()).toContain('ECONNREFUSED');
  expect(logs.join()).not.toContain('hunter2');
});

test('FORCE_ERROR_ON_SOAP_FAULT turns a fault reply into an error', async () => {
  const { url } = await startBackend();
  const force = '<property name="FORCE_ERROR_ON_SOAP_FAULT" value="true"/>';
  const { send } = await deploy(proxy(`${force}<send>${address(url)}</send>`, '<send/>'));
  const fault = soap('<s:Fault><faultcode>s:Server</faultcode><faultstring>no stock</faultstring></s:Fault>');
  expect((await send(fault, AS_SOAP)).text).toBe('500000: no stock');
});

describe('without an endpoint', () => {
  const forwarding = '<sequence name="main"><send/></sequence>';

  test('a To that the flow set is followed', async () => {
    const { url, calls } = await startBackend();
    const { send } = await deploy(flow(`<header name="To" value="${url}/chosen"/><send/>`));
    await send();
    expect(calls[0]?.url).toBe('/chosen');
  });

  test("the client's own address is followed only to a listed host", async () => {
    const listed = await startBackend();
    const other = await startBackend();
    const { send } = await deploy(forwarding, { settings: { forwardHosts: [new URL(listed.url).host] } });
    expect((await send('<a/>', { path: `${listed.url}/orders?n=1` })).text).toBe('<a/>');
    expect(listed.calls[0]?.url).toBe('/orders?n=1');
    const refused = await send('<a/>', { path: `${other.url}/orders` });
    expect([refused.status, other.calls.length]).toEqual([403, 0]);
    expect(refused.text).toContain('is not among --forward-hosts');
  });

  test('a message with no address says so', async () => {
    const { send } = await deploy(flow('<send/>', REPORT_ERROR));
    expect((await send()).text).toBe(
      '0: the message has no address to be sent to: name an endpoint, or set the To header',
    );
  });
});
