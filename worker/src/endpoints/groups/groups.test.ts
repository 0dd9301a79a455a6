import { bothAdapters } from '@ganglion/shared/testing';
import { describe, expect, test } from 'vitest';
import {
  AS_SOAP,
  address,
  type DeployOptions,
  deploy,
  flow,
  REPORT_ERROR,
  soap,
  startBackend,
} from '../../testing/index.ts';

/** Calls a group whose children, written `@path`, share a backend. It hangs up on `/down`, and twice on `/flaky`. */
async function group(definition: string, options?: DeployOptions, then = '') {
  const { url, calls } = await startBackend(({ url: path, headers }, response) => {
    const isFlaky = path === '/flaky' && calls.filter((call) => call.url === path).length <= 2;
    if (path === '/down' || isFlaky) return response.destroy();
    if (!headers.cookie) response.setHeader('Set-Cookie', `JSESSIONID=s${calls.length}; Path=/`);
    return response.setHeader('Content-Type', 'application/xml').end(`<from>${path}</from>`);
  });
  const children = definition.replace(/@(\w+)/g, (_, path) => address(`${url}/${path}`)).replaceAll('BASE', url);
  const { send } = await deploy(
    flow(`<call><endpoint name="g">${children}</endpoint></call>${then}`, REPORT_ERROR),
    options,
  );
  const paths = () => calls.map((call) => call.url.slice(1)).join(' ');
  const pathsAfter = async (requests: number) => {
    for (let count = 0; count < requests; count++) await send();
    return paths();
  };
  return { send, calls, paths, pathsAfter };
}

const BRIEFLY = '<suspendOnFailure><initialDuration>0</initialDuration></suspendOnFailure>';
const weighing = (path: string, weight: number) =>
  `<endpoint><address uri="BASE/${path}"/><property name="loadbalance.weight" value="${weight}"/></endpoint>`;

test.each([
  ['<failover>@a@b</failover>', 2, 'a a'],
  ['<failover>@down@a@b</failover>', 2, 'down a a'],
  [`<failover>${address('BASE/flaky', BRIEFLY)}@a</failover>`, 1, 'flaky flaky flaky'],
  [
    `<failover>${address('BASE/down', '<retryConfig><disabledErrorCodes>101508</disabledErrorCodes></retryConfig>')}@a</failover>`,
    1,
    'down',
  ],
  [
    `<failover>${address('BASE/down', '<retryConfig><enabledErrorCodes>101503</enabledErrorCodes></retryConfig>')}@a</failover>`,
    1,
    'down',
  ],
  ['<loadbalance>@a@b@c</loadbalance>', 4, 'a b c a'],
  ['<loadbalance>@a@down@c</loadbalance>', 4, 'a down c a c'],
  ['<loadbalance failover="false">@down@a</loadbalance>', 1, 'down'],
  ['<loadbalance><endpoint><failover>@down@a</failover></endpoint>@b</loadbalance>', 3, 'down a b a'],
  [
    `<loadbalance algorithm="org.apache.synapse.endpoints.algorithms.WeightedRoundRobin">${weighing('a', 1)}${weighing('b', 2)}</loadbalance>`,
    5,
    'a b b a b',
  ],
])('%s, after %i requests, has called %s', async (definition, requests, expected) => {
  expect(await (await group(definition)).pathsAfter(requests)).toBe(expected);
});

test.each([
  ['failover', 'Failover'],
  ['loadbalance', 'Loadbalance'],
  ['recipientlist', 'Recipient List'],
])("a %s gives its last child's error, and then has no ready child", async (kind, noun) => {
  const { send } = await group(`<${kind}>@down</${kind}>`);
  expect((await send()).text).toBe('101508: Error in Sender');
  expect((await send()).text).toBe(`303000: ${noun} endpoint : g - no ready child endpoints`);
});

test('a child that never suspends is given up on after the global timeout', async () => {
  const files = { 'conf/synapse.properties': 'synapse.global_timeout_interval=200' };
  const { send } = await group(`<failover>${address('BASE/down', BRIEFLY)}@a</failover>`, { files });
  expect((await send()).text).toBe('<from>/a</from>');
});

test("every attempt has the same body and key, and one child's properties do not reach the next", async () => {
  const secret = '<property name="X-Secret" value="s" scope="transport"/>';
  const { send, calls } = await group(
    `<failover><endpoint><address uri="BASE/down"/>${secret}</endpoint>@a</failover>`,
  );
  await send('<order/>');
  const [first, second] = calls.map(({ body, headers }) => [body, headers['idempotency-key'], headers['x-secret']]);
  expect(first).toEqual(['<order/>', expect.any(String), 's']);
  expect(second).toEqual(['<order/>', first?.[1], undefined]);
});

test("members are sent the client's path", async () => {
  const { url, calls } = await startBackend();
  const member = `<member hostName="127.0.0.1" httpPort="${new URL(url).port}"/>`;
  const { send } = await deploy(flow(`<call><endpoint><loadbalance>${member}</loadbalance></endpoint></call>`));
  await send('<a/>', { path: '/services/Test/x?y=1' });
  expect(calls[0]?.url).toBe('/services/Test/x?y=1');
});

describe.each(bothAdapters())('$name', ({ open }) => {
  test('a client session stays with its child', async () => {
    const sticky = '<session type="simpleClientSession"/><loadbalance>@a@b</loadbalance>';
    const { send, paths } = await group(sticky, { state: await open() });
    for (const id of [1, 1, 2, 1, 2]) await send(soap('<a/>', `<ClientID>${id}</ClientID>`), AS_SOAP);
    expect(paths()).toBe('a a b a b');
  });

  test('an HTTP session stays with the child that set its cookie', async () => {
    const { send, paths } = await group('<session type="http"/><loadbalance>@a@b</loadbalance>', {
      state: await open(),
    });
    await send();
    await send();
    for (const id of [2, 2, 1, 1]) await send('<a/>', { headers: { Cookie: `lang=en; JSESSIONID=s${id}` } });
    expect(paths()).toBe('a b b b a a');
  });

  test("a recipient list's replies are joined, each sent under a key of its own", async () => {
    const join = `<property name="all"><all xmlns=""/></property>
      <aggregate><onComplete expression="//from" enclosingElementProperty="all"><respond/></onComplete></aggregate>`;
    const list = '<recipientlist>@a<endpoints value="BASE/b, BASE/c"/></recipientlist>';
    const { send, calls } = await group(list, { state: await open() }, join);
    expect((await send()).text).toBe('<all><from>/a</from><from>/b</from><from>/c</from></all>');
    expect(new Set(calls.map(({ headers }) => headers['idempotency-key'])).size).toBe(3);
  });
});
