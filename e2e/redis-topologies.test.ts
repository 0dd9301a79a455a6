import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, freePort } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { loggingSequence, STORE_ONE_WAY, slots, storeWith, taskInto } from '../worker/src/testing/state.ts';
import { startBackend } from './support/backends.ts';
import { certificateFiles } from './support/certificates.ts';
import { api, callTo, post, range, resultOf, splitAndJoin, submit } from './support/flows.ts';
import { ganglion, project, start, startCluster, startRedis } from './support/processes.ts';

const FLOW = api('split', splitAndJoin(''));
const ON_FREE_PORTS = ['--port', '0', '--admin-port', '0'];

async function startRedisCluster() {
  const nodes = await Promise.all(
    range(3).map(async () => startRedis('--cluster-enabled', 'yes', '--cluster-port', String(await freePort()))),
  );
  nodes[0].command('--cluster', 'create', ...nodes.map(({ port }) => `127.0.0.1:${port}`), '--cluster-yes');
  for (const node of nodes)
    await eventually(() => expect(node.command('cluster', 'info')).toContain('cluster_state:ok'));
  return nodes;
}

test('a password and TLS with an own authority', async () => {
  const [{ cert, key }, port] = [certificateFiles(), await freePort()];
  const tls = ['--tls-port', String(port), '--tls-cert-file', cert, '--tls-key-file', key, '--tls-auth-clients', 'no'];
  await startRedis(...tls, '--requirepass', 'p@ss/word');
  const address = (password) => `rediss://:${encodeURIComponent(password)}@127.0.0.1:${port}?ca=${cert}`;
  const { url } = await start(['run', project(FLOW), '--redis', address('p@ss/word')]);
  expect(await (await post(`${url}/split`, range(40))).json()).toEqual(range(40));

  const { status, stderr } = ganglion('worker', '--redis', address('mistaken'), ...ON_FREE_PORTS);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^cannot use Redis at 127.0.0.1:\d+: WRONGPASS.*\n$/)]);
});

test('a Redis that evicts keys is refused', async () => {
  const redis = await startRedis('--maxmemory-policy', 'allkeys-lru');
  const { status, stderr } = ganglion('worker', '--redis', redis.url, ...ON_FREE_PORTS);
  expect([status, stderr]).toEqual([1, expect.stringContaining('set it to noeviction')]);
});

test('after a Sentinel failover, replicated jobs finish and new requests are served', async () => {
  const master = await startRedis('--repl-diskless-sync-delay', '0');
  const replica = await startRedis('--replicaof', '127.0.0.1', String(master.port));
  await eventually(() => expect(replica.command('info', 'replication')).toContain('master_link_status:up'));
  const settings = join(master.folder, 'sentinel.conf');
  writeFileSync(
    settings,
    `sentinel monitor main 127.0.0.1 ${master.port} 1\nsentinel down-after-milliseconds main 2000\nsentinel failover-timeout main 3000\n`,
  );
  const sentinel = await startRedis(settings, '--sentinel');
  await eventually(() => expect(sentinel.command('sentinel', 'replicas', 'main')).toMatch(/master-link-status\nok/));

  const cluster = await startCluster(project(FLOW), `redis+sentinel://127.0.0.1:${sentinel.port}/main`, { workers: 0 });
  const job = cluster.url + (await submit(`${cluster.url}/split`, range(100)));
  await eventually(() => expect(replica.command('keys', '*:requests:wait')).not.toBe(''));
  await master.kill();
  await eventually(() => expect(replica.command('role')).toMatch(/^master/));
  await cluster.add('worker');
  expect(await resultOf(job)).toEqual(range(100));
  expect(await (await post(`${cluster.url}/split`, range(3))).json()).toEqual(range(3));
}, 120_000);

test('on a Redis Cluster of three, the work spreads over every node', async () => {
  const nodes = await startRedisCluster();
  const { url } = await startCluster(project(FLOW), nodes[0].url, { workers: 2 });
  const requests = range(60).map((client) => range(client + 1));
  expect(await Promise.all(requests.map(async (request) => (await post(`${url}/split`, request)).json()))).toEqual(
    requests,
  );
  expect(await resultOf(url + (await submit(`${url}/split`, range(100), { 'Idempotency-Key': 'k' })))).toEqual(
    range(100),
  );
  for (const node of nodes) expect(node.command('keys', '*:flow:*')).not.toBe('');
}, 120_000);

test('stores, tasks, caches, throttles and the admin port work on a Redis Cluster', async () => {
  const [nodes, backend] = await Promise.all([startRedisCluster(), startBackend()]);
  const bodiesAt = (path) => backend.calls.filter(({ url }) => url === path).map(({ body }) => body);
  const cached = `<cache timeout="600"/>${callTo(`${backend.url}/cached`)}
    <property name="RESPONSE" value="true"/><cache collector="true"/>`;
  const config = project(
    storeWith('forwarding', {}, `${backend.url}/inbox`) +
      taskInto('clock', 'interval="1"') +
      loggingSequence('clock', 'local-name(//tick)') +
      api('orders', STORE_ONE_WAY) +
      api('prices', `${slots(5)}${cached}<respond/>`),
  );
  const { url, workers } = await startCluster(config, nodes[0].url);

  for (const n of range(3)) expect((await post(`${url}/orders`, [n])).status).toBe(202);
  await eventually(() => expect(bodiesAt('/inbox')).toEqual(['[0]', '[1]', '[2]']));
  for (const n of [1, 2, 1, 2]) expect(await (await post(`${url}/prices`, [n])).json()).toEqual([n]);
  expect(bodiesAt('/cached')).toEqual(['[1]', '[2]']);
  await eventually(() => expect(workers[0].output()).toContain('clock = tick'));
  expect(await (await fetch(`${workers[0].adminUrl}/metrics`)).text()).toContain('ganglion_state_up 1');
  expect(workers[0].output()).not.toMatch(/WARN|ERROR/);
}, 120_000);
