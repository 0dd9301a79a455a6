import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { heldBackend, startBackend } from './support/backends.ts';
import { api, callTo, post, range, splitAndJoin } from './support/flows.ts';
import { project, startCluster, startRedis } from './support/processes.ts';

const keysAt = ({ calls }) => new Set(calls.map(({ headers }) => headers['idempotency-key']));

test("a dead worker's unfinished calls are repeated with the same key, and its finished ones are not", async () => {
  const backend = await heldBackend(({ body }) => body.includes('slow'));
  const cluster = await startCluster(
    project(api('call', `${callTo(backend.url)}<respond/>`)),
    (await startRedis()).url,
    { workers: 0 },
  );
  const [slow, quick] = ['slow', 'quick'].map((pace) => post(`${cluster.url}/call`, [pace]));
  const worker = await cluster.add('worker');
  expect(await (await quick).json()).toEqual(['quick']);
  // Once this is answered, Redis has heard that the quick one is done. It may itself be repeated.
  await post(`${cluster.url}/call`, ['later']);
  await eventually(() => expect(backend.calls).toHaveLength(3));

  await worker.end();
  backend.open();
  const heir = await cluster.add('worker');
  expect(await (await slow).json()).toEqual(['slow']);
  await eventually(() => expect(heir.output()).toContain('repeating 1 of the requests that a worker left unfinished'));
  const bodies = backend.calls.map(({ body }) => body).filter((body) => body !== '["later"]');
  expect(bodies.sort()).toEqual(['["quick"]', '["slow"]', '["slow"]']);
  expect(keysAt(backend).size).toBe(3);
});

test('with every worker killed in the middle of 100 splits, a fresh one gives every client the right reply', async () => {
  const backend = await heldBackend(({ body }) => JSON.parse(body).n === 1);
  const cluster = await startCluster(
    project(api('split', splitAndJoin(callTo(backend.url)))),
    (await startRedis()).url,
    { workers: 2 },
  );
  // Every tenth is large enough to go through the queue.
  const requests = range(100).map((client) => range(client % 10 === 0 ? 40 : 3).map((n) => ({ client, n })));
  const replies = requests.map(async (request) => (await post(`${cluster.url}/split`, request)).json());
  await eventually(() => expect(backend.calls).toHaveLength(requests.flat().length));

  await Promise.all(cluster.workers.map((worker) => worker.end()));
  backend.open();
  await cluster.add('worker');
  expect(await Promise.all(replies)).toEqual(requests);
  expect(keysAt(backend).size).toBe(requests.flat().length);
}, 120_000);

test('a worker that thaws after its work moved on causes nothing more', async () => {
  const [first, second] = [await heldBackend(), await startBackend()];
  const config = project(api('calls', `${callTo(first.url)}${callTo(second.url)}<respond/>`));
  const cluster = await startCluster(config, (await startRedis()).url);
  const [frozen] = cluster.workers;
  const reply = post(`${cluster.url}/calls`, ['once']);
  await eventually(() => expect(first.calls).toHaveLength(1));

  frozen.child.kill('SIGSTOP');
  first.open();
  const other = await cluster.add('worker');
  expect(await (await reply).json()).toEqual(['once']);
  await other.end('SIGTERM');
  frozen.child.kill('SIGCONT');
  expect(await (await post(`${cluster.url}/calls`, ['thawed'])).json()).toEqual(['thawed']);
  expect(second.calls.map(({ body }) => body)).toEqual(['["once"]', '["thawed"]']);
});

test('--on-crash fail answers 502 instead of repeating', async () => {
  const backend = await heldBackend();
  const config = project(api('call', `${callTo(backend.url)}<respond/>`));
  const cluster = await startCluster(config, (await startRedis()).url, { flags: ['--on-crash', 'fail'] });
  const reply = post(`${cluster.url}/call`, []);
  await eventually(() => expect(backend.calls).toHaveLength(1));
  await cluster.workers[0].end();
  await cluster.add('worker');
  expect((await reply).status).toBe(502);
  expect(backend.calls).toHaveLength(1);
});
