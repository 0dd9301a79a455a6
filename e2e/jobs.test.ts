import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { heldBackend } from './support/backends.ts';
import { api, callTo, post, range, resultOf, splitAndJoin, submit } from './support/flows.ts';
import { project, start, startCluster, startRedis } from './support/processes.ts';

/** Echoes numbers below 10 at once, and the others when it is opened. */
async function backendAndFlow() {
  const backend = await heldBackend(({ body }) => Number(body) >= 10);
  return { backend, config: project(api('split', splitAndJoin(callTo(backend.url)))) };
}

const progress = async (url) => (await fetch(url)).json();

test("a job's progress and result come from any ingress, also after the first has died", async () => {
  const { backend, config } = await backendAndFlow();
  const {
    ingresses: [first, second],
  } = await startCluster(config, (await startRedis()).url, { ingresses: 2 });
  const key = { 'Idempotency-Key': 'order-7' };
  const location = await submit(`${first.url}/split`, range(50), key);
  expect(location).toMatch(/^\/_ganglion\/jobs\/[\da-f-]{36}$/);
  await first.end();

  await eventually(async () =>
    expect(await progress(second.url + location)).toMatchObject({ state: 'running', done: 10, total: 50 }),
  );
  expect(await submit(`${second.url}/split`, range(50), key)).toBe(location);
  backend.open();
  expect(await resultOf(second.url + location)).toEqual(range(50));
  expect(backend.calls).toHaveLength(50);
  expect(backend.calls[0].headers.prefer).toBeUndefined();
  expect(await submit(`${second.url}/split`, [], { ...key, Authorization: 'Bearer another' })).not.toBe(location);
});

test('a cancelled job starts no more branches', async () => {
  const { backend, config } = await backendAndFlow();
  const server = await start(['run', config, '--redis', (await startRedis()).url, '--concurrency', '4']);
  const job = server.url + (await submit(`${server.url}/split`, range(1000)));
  await eventually(() => expect(backend.calls).toHaveLength(32));
  expect(await (await fetch(job, { method: 'DELETE' })).json()).toMatchObject({ state: 'cancelled' });
  backend.open();
  expect((await fetch(job)).status).toBe(410);
  await server.end('SIGTERM');
  expect(backend.calls).toHaveLength(32);
});

test('once a result has expired, Redis keeps nothing of a finished flow for good', async () => {
  const { backend, config } = await backendAndFlow();
  const redis = await startRedis();
  const { url } = await start(['run', config, '--redis', redis.url, '--job-result-ms', '3000']);
  backend.open();
  await post(`${url}/split`, range(3000));
  const job = url + (await submit(`${url}/split`, range(100)));
  await resultOf(job);
  await eventually(async () => expect((await fetch(job)).status).toBe(404));

  const ofDeployment = /:\{deployment\}:|:queue:\w+:(meta|id|events|marker|stalled-check)$/;
  const others = redis
    .command('keys', '*')
    .split('\n')
    .filter((key) => !ofDeployment.test(key));
  expect(
    others.filter((key) => redis.command('pttl', key) === '-1' || Number(redis.command('pttl', key)) > 120_000),
  ).toEqual([]);
}, 120_000);

test('a job that ends without a response says that it is done', async () => {
  const { url } = await start(['run', project(api('drop', '<drop/>'))]);
  const job = url + (await submit(`${url}/drop`, {}));
  await eventually(async () => expect(await progress(job)).toMatchObject({ state: 'done' }));
});

test('without Redis a job runs in the one process, and its failure is its result', async () => {
  const { url } = await start(['run', project(api('fail', `<sequence key="{'absent'}"/>`))]);
  const job = url + (await submit(`${url}/fail`, {}));
  await eventually(async () => expect((await fetch(job)).status).toBe(500));
  expect((await fetch(`${url}/_ganglion/jobs/unknown`)).status).toBe(404);
});
