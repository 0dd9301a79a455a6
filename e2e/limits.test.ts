import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { gate, startBackend } from './support/backends.ts';
import { api, callTo, post, range, splitAndJoin, submit } from './support/flows.ts';
import { project, start, startCluster, startRedis } from './support/processes.ts';

const refusal = async (pending) => {
  const response = await pending;
  return [response.status, /\((--[\w-]+)\)/.exec((await response.json()).error)?.[1]];
};

test('each limit on a request refuses it by name, and the next request is served', async () => {
  const config = project(`
    ${api('read', '<property name="first" expression="//a"/><respond/>')}
    ${api('split', splitAndJoin(''))}
    ${api('recurse', '<sequence key="again"/>')}<sequence name="again"><sequence key="again"/></sequence>
    ${api('match', '<filter source="json-eval($[0])" regex="(a*)*\\1b"><then/></filter>')}
    ${api('script', '<script language="js">for (;;);</script>')}`);
  const flags =
    '--max-body-bytes 2000 --max-header-bytes 1000 --max-depth 20 --max-branches 5 --max-recursion 30 --regex-timeout-ms 50 --script-timeout-ms 200';
  const { url } = await start(['run', config, ...flags.split(' ')]);
  const send = (body, headers) =>
    fetch(`${url}/read`, {
      method: 'POST',
      body,
      duplex: 'half',
      headers: { 'Content-Type': 'application/xml', ...headers },
    });
  const large = `<a>${'x'.repeat(3000)}</a>`;

  expect(await refusal(send(large))).toEqual([413, '--max-body-bytes']);
  expect(await refusal(send(new Blob([large]).stream()))).toEqual([413, '--max-body-bytes']);
  expect(await refusal(send(gzipSync(large), { 'Content-Encoding': 'gzip' }))).toEqual([413, '--max-body-bytes']);
  expect(await refusal(send('<a/>', { 'X-Long': 'x'.repeat(1200) }))).toEqual([431, '--max-header-bytes']);
  expect(await refusal(send(`${'<a>'.repeat(30)}${'</a>'.repeat(30)}`))).toEqual([400, '--max-depth']);
  expect(await refusal(send(`${'['.repeat(30)}${']'.repeat(30)}`, { 'Content-Type': 'application/json' }))).toEqual([
    400,
    '--max-depth',
  ]);
  expect(await refusal(post(`${url}/split`, range(6)))).toEqual([500, '--max-branches']);
  expect(await refusal(post(`${url}/recurse`, []))).toEqual([500, '--max-recursion']);
  expect(await refusal(post(`${url}/match`, ['a'.repeat(60)]))).toEqual([500, '--regex-timeout-ms']);
  expect(await refusal(post(`${url}/script`, []))).toEqual([500, '--script-timeout-ms']);
  expect((await send('<!DOCTYPE a [<!ENTITY e "expanded">]><a>&e;</a>')).status).toBe(400);
  expect(await (await send('<a/>')).text()).toBe('<a/>');
});

test('a client that never finishes its request gets 408', async () => {
  const { url } = await start(['run', project(), '--receive-timeout-ms', '200']);
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.write('POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 10\r\n\r\nhalf');
  expect(await text(socket)).toMatch(/^HTTP\/1.1 408 .*--receive-timeout-ms/s);
});

test('a line break in a value forges neither a header nor a log line', async () => {
  const value = 'expression="json-eval($[0])"';
  const config = project(
    api(
      'copy',
      `<property name="X-Copy" ${value} scope="transport"/><log level="custom"><property name="got" ${value}/></log><respond/>`,
    ),
  );
  const server = await start(['run', config, '--log-format', 'json']);
  const { headers } = await post(`${server.url}/copy`, ['a\r\nX-Forged: 1']);
  expect([headers.has('X-Copy'), headers.has('X-Forged')]).toEqual([true, false]);
  await eventually(() =>
    expect(
      server
        .output()
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).msg),
    ).toContain('got = a\r\nX-Forged: 1'),
  );
});

test('a full backlog gives 503, and work whose client has given up is not started', async () => {
  const backend = await startBackend();
  const config = project(api('call', `${callTo(backend.url)}<respond/>`));
  const cluster = await startCluster(config, (await startRedis()).url, {
    workers: 0,
    flags: ['--max-backlog', '3', '--reply-timeout-ms', '3000'],
  });
  const outcomes = await Promise.all(range(5).map(() => refusal(post(`${cluster.url}/call`, ['stale']))));
  expect(outcomes.sort()).toEqual([
    ...Array(2).fill([503, '--max-backlog']),
    ...Array(3).fill([504, '--reply-timeout-ms']),
  ]);
  await cluster.add('worker');
  await eventually(async () => expect((await post(`${cluster.url}/call`, ['fresh'])).status).toBe(200));
  expect(backend.calls.map(({ body }) => body)).not.toContain('["stale"]');
});

test('a flow that runs past its deadline ends in 504 and a dead letter', async () => {
  const backend = await startBackend((_, response) => sleep(3200).then(() => response.end()));
  const { url, adminUrl } = await start([
    'run',
    project(api('call', `${callTo(backend.url)}<respond/>`)),
    '--flow-timeout-ms',
    '3000',
  ]);
  expect(await refusal(post(`${url}/call`, []))).toEqual([504, '--flow-timeout-ms']);
  expect((await (await fetch(`${adminUrl}/api/dead-letters`)).json()).total).toBe(1);
});

test('a huge split leaves room for small requests', async () => {
  const { opened, open } = gate();
  const [held, free] = [await startBackend((_, response) => opened.then(() => response.end())), await startBackend()];
  const config = project(api('huge', splitAndJoin(callTo(held.url))) + api('small', splitAndJoin(callTo(free.url))));
  const { url } = await start(['run', config, '--redis', (await startRedis()).url, '--concurrency', '128']);
  await submit(`${url}/huge`, range(5000));
  await eventually(() => expect(held.calls).toHaveLength(32));
  expect(await (await post(`${url}/small`, range(3))).json()).toEqual(range(3));
  expect(held.calls).toHaveLength(32);
  open();
});
