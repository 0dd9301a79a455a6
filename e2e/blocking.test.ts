import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { startBackend } from './support/backends.ts';
import { api, callTo, post, range } from './support/flows.ts';
import { ganglion, project, startCluster, startRedis } from './support/processes.ts';

/** A class mediator that does to its worker what the property `deed` says. */
const FILES = {
  'classes/Deed.js': `export default class Deed {
    mediate(context) {
      const deed = context.getProperty('deed');
      if (deed === 'kill') process.kill(process.pid, 'SIGKILL');
      if (deed === 'block') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 7000);
      return true;
    }
  }`,
};
const DEED = '<property name="deed" expression="$trp:X-Deed"/><class name="Deed"/>';

test('a step that blocks its worker for longer than a lock lasts keeps its work', async () => {
  const backend = await startBackend();
  const config = project(
    api('long', `${callTo(backend.url)}<property name="deed" value="block"/><class name="Deed"/><respond/>`),
    FILES,
  );
  const { url } = await startCluster(config, (await startRedis()).url, { workers: 2 });
  expect(await (await post(`${url}/long`, ['done'])).json()).toEqual(['done']);
  expect(backend.calls).toHaveLength(1);
});

test('a step that overruns --step-timeout-ms ends its worker', async () => {
  const flags = ['--step-timeout-ms', '3000', '--on-crash', 'fail'];
  const cluster = await startCluster(project(api('deed', `${DEED}<respond/>`), FILES), (await startRedis()).url, {
    flags,
  });
  const reply = post(`${cluster.url}/deed`, [], { 'X-Deed': 'block' });
  await eventually(() => expect(cluster.workers[0].child.signalCode).toBe('SIGKILL'));
  expect(cluster.workers[0].output()).toContain('longer than the limit of 3000 (--step-timeout-ms)');
  await cluster.add('worker');
  expect((await reply).status).toBe(502);
});

test('a message that kills every worker is set aside alone', async () => {
  const cluster = await startCluster(project(api('deed', `${DEED}<respond/>`), FILES), (await startRedis()).url, {
    workers: 0,
  });
  const replies = range(9).map((n) => post(`${cluster.url}/deed`, [n], { 'X-Deed': n === 4 ? 'kill' : 'none' }));
  await cluster.add('worker', '--processes', '2');

  expect((await Promise.all(replies)).map(({ status }) => status)).toEqual([
    200, 200, 200, 200, 500, 200, 200, 200, 200,
  ]);
  const admin = ['--admin-port', new URL(cluster.ingresses[0].adminUrl).port];
  const letters = JSON.parse(ganglion('dead-letters', 'list', '--format', 'json', ...admin).stdout);
  expect(letters).toMatchObject([{ cause: 'the message stopped every worker that ran it' }]);
  expect(JSON.parse(ganglion('dead-letters', 'show', letters[0].id, ...admin).stdout).message.body).toBe('[4]');
}, 180_000);
