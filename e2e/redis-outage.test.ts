import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { STORE_ONE_WAY, storeWith } from '../worker/src/testing/state.ts';
import { heldBackend } from './support/backends.ts';
import { api, callTo, post, range, resultOf, splitAndJoin, submit } from './support/flows.ts';
import { project, startCluster, startRedis } from './support/processes.ts';

const readiness = async ({ adminUrl }) => (await fetch(`${adminUrl}/readyz`)).status;

test('while Redis is away requests get 503, and with persistence jobs and joins outlive its restart', async () => {
  const backend = await heldBackend(({ body }) => Number(body) % 2 === 1);
  const redis = await startRedis('--appendonly', 'yes');
  const { url, ingresses, workers } = await startCluster(
    project(api('split', splitAndJoin(callTo(backend.url)))),
    redis.url,
  );
  const job = url + (await submit(`${url}/split`, range(60)));
  const waiting = post(`${url}/split`, range(4));
  await eventually(() => expect(backend.calls).toHaveLength(64));

  await redis.kill();
  for (const process of [...ingresses, ...workers])
    await eventually(async () => expect(await readiness(process)).toBe(503));
  for (const refused of [
    await post(`${url}/split`, []),
    await post(`${url}/split`, [], { Prefer: 'respond-async' }),
    await fetch(job),
  ]) {
    expect([refused.status, refused.headers.get('Retry-After')]).toEqual([503, '1']);
  }
  backend.open();
  await redis.resume();
  expect(await resultOf(job)).toEqual(range(60));
  expect(await (await waiting).json()).toEqual(range(4));
  expect(await (await post(`${url}/split`, [7])).json()).toEqual([7]);
});

test('with persistence, stored messages outlive a restart of Redis, and are delivered in order', async () => {
  const backend = await heldBackend(({ body }) => body === '[1]');
  const redis = await startRedis('--appendonly', 'yes');
  const config = project(storeWith('forwarding', {}, backend.url) + api('orders', STORE_ONE_WAY));
  const { url, workers } = await startCluster(config, redis.url);
  for (const n of range(4)) expect((await post(`${url}/orders`, [n])).status).toBe(202);
  await eventually(() => expect(backend.calls).toHaveLength(2));

  await redis.kill();
  await eventually(async () => expect(await readiness(workers[0])).toBe(503));
  backend.open();
  await redis.resume();
  const delivered = () => [...new Set(backend.calls.map(({ body }) => body))];
  await eventually(() => expect(delivered()).toEqual(['[0]', '[1]', '[2]', '[3]']));
});

test('a Redis that stops answering counts as away', async () => {
  const redis = await startRedis();
  const { url, ingresses } = await startCluster(project(api('echo', '<respond/>')), redis.url);
  redis.process.kill('SIGSTOP');
  await eventually(async () => expect(await readiness(ingresses[0])).toBe(503));
  expect((await post(`${url}/echo`, [])).status).toBe(503);
  redis.process.kill('SIGCONT');
  await eventually(async () => expect((await post(`${url}/echo`, [])).status).toBe(200));
});

test('a job is answered though Redis stops answering as it is submitted', async () => {
  const redis = await startRedis();
  const flags = ['--reply-timeout-ms', '300'];
  const { url } = await startCluster(project(api('echo', '<respond/>')), redis.url, { workers: 0, flags });
  redis.process.kill('SIGSTOP');
  const { status } = await post(`${url}/echo`, [], { Prefer: 'respond-async' });
  redis.process.kill('SIGCONT');
  expect([503, 504]).toContain(status);
});

test('a command that a full Redis refuses is no fault of the flow, whose work is repeated', async () => {
  const backend = await heldBackend();
  const redis = await startRedis();
  const { url, workers } = await startCluster(project(api('split', callTo(backend.url) + splitAndJoin(''))), redis.url);
  const waiting = post(`${url}/split`, range(40));
  await eventually(() => expect(backend.calls).toHaveLength(1));
  redis.command('config', 'set', 'maxmemory', '1');
  backend.open();
  await eventually(() => expect(workers[0].output()).toContain('work will be repeated: Redis refused a command: OOM'));
  redis.command('config', 'set', 'maxmemory', '0');
  expect(await (await waiting).json()).toEqual(range(40));
});

test('when Redis comes back empty, clients whose requests it held are told so', async () => {
  const redis = await startRedis();
  const cluster = await startCluster(project(api('echo', '<respond/>')), redis.url, { workers: 0 });
  const waiting = post(`${cluster.url}/echo`, []);
  await eventually(() => expect(redis.command('keys', '*:requests:wait')).not.toBe(''));
  await redis.kill();
  await redis.resume();
  expect(await (await waiting).json()).toMatchObject({ error: expect.stringContaining('Redis lost its data') });
  await cluster.add('worker');
  expect((await post(`${cluster.url}/echo`, [])).status).toBe(200);
});
