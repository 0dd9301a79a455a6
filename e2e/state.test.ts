import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { loggingSequence, STORE_ONE_WAY, slots, storeWith, taskInto } from '../worker/src/testing/state.ts';
import { startBackend } from './support/backends.ts';
import { api, callTo, post, range } from './support/flows.ts';
import { definitions, project, start, startRedis } from './support/processes.ts';

const ticking = (name: string): string => taskInto(name, 'interval="1"') + loggingSequence(name, 'local-name(//tick)');

test("workers with no configuration run the published one's processors and tasks, and outlive each other", async () => {
  let isStuck = true;
  const backend = await startBackend(({ body }, response) => {
    if (!isStuck || body === '[0]') response.end();
  });
  const bodiesAt = (path: string): string[] => backend.calls.filter(({ url }) => url === path).map(({ body }) => body);
  const services =
    storeWith('forwarding', { 'is.active': 'false' }, `${backend.url}/inbox`) +
    api('orders', STORE_ONE_WAY) +
    api('limited', `${slots(1)}${callTo(`${backend.url}/slow`)}<respond/>`);
  const config = project(services + ticking('old'));
  const redis = ['--redis', (await startRedis()).url];
  const worker = (): ReturnType<typeof start> => start(['worker', ...redis, '--on-crash', 'fail']);
  const [ingress, first] = await Promise.all([start(['ingress', config, ...redis]), worker()]);
  const listing = async (adminUrl: string): Promise<unknown> => (await fetch(`${adminUrl}/api/stores`)).json();
  const switchTo = async (path: string): Promise<number> =>
    (await post(`${ingress.adminUrl}/api/processors/${path}`, {})).status;

  for (const n of range(3)) expect((await post(`${ingress.url}/orders`, [n])).status).toBe(202);
  await eventually(async () =>
    expect(await listing(first.adminUrl)).toEqual({
      stores: [{ name: 'Orders', size: 3 }],
      processors: [{ name: 'Mover', kind: 'forwarding', store: 'Orders', active: false }],
    }),
  );
  expect([await switchTo('Absent/activate'), await switchTo('Mover/activate')]).toEqual([404, 204]);

  // The worker dies in the middle of a delivery, holding the only slot.
  const cutShort = post(`${ingress.url}/limited`, {});
  await eventually(() => expect([bodiesAt('/inbox'), bodiesAt('/slow')]).toEqual([['[0]', '[1]'], ['{}']]));
  expect((await post(`${ingress.url}/limited`, {})).status).toBe(429);
  await first.end();
  isStuck = false;
  const second = await worker();
  expect((await cutShort).status).toBe(502);
  await eventually(async () => expect((await post(`${ingress.url}/limited`, {})).status).toBe(200));
  await eventually(async () => expect(await listing(ingress.adminUrl)).toMatchObject({ stores: [{ size: 0 }] }));
  expect(bodiesAt('/inbox')).toEqual(['[0]', '[1]', '[1]', '[2]']);

  const fired = (name: string): number => second.output().split(`${name} = tick`).length - 1;
  await eventually(() => expect(fired('old')).toBeGreaterThan(0));
  writeFileSync(join(config, 'synapse.xml'), definitions(services + ticking('new')));
  ingress.child.kill('SIGHUP');
  await eventually(() => expect(fired('new')).toBeGreaterThan(0));
  const [before, ticks] = [fired('old'), fired('new')];
  await eventually(() => expect(fired('new')).toBeGreaterThan(ticks + 1));
  expect(fired('old')).toBe(before);
}, 120_000);
