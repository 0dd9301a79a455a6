import { request } from 'node:http';
import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { denial } from '../cli/src/admin/access.ts';
import { startBackend } from './support/backends.ts';
import { api, callTo, post } from './support/flows.ts';
import { ganglion, project, start, startRedis } from './support/processes.ts';

test('a failure that no client hears of becomes a dead letter, to show, replay and delete', async () => {
  let broken = true;
  const [before, after] = [
    await startBackend(),
    await startBackend((_, response) => (broken ? response.destroy() : response.end())),
  ];
  const branch = `<target><sequence>${callTo(before.url)}${callTo(after.url)}<drop/></sequence></target>`;
  const config = project(
    api('accept', `<property name="password" value="hidden"/><clone continueParent="true">${branch}</clone><respond/>`),
  );
  const { url, adminUrl } = await start(['run', config, '--redis', (await startRedis()).url]);
  const letters = (...args) => ganglion('dead-letters', ...args, '--admin-port', new URL(adminUrl).port);
  for (const order of [1, 2]) await post(`${url}/accept`, { order });
  await eventually(async () => expect((await (await fetch(`${adminUrl}/api/dead-letters`)).json()).total).toBe(2));

  const [second, first] = JSON.parse(letters('list', '--format', 'json').stdout);
  const shown = JSON.parse(letters('show', first.id).stdout);
  expect(shown).toMatchObject({
    step: expect.stringMatching(/synapse.xml:1 <call>$/),
    message: { properties: { password: '********' } },
  });
  expect(letters().stdout).toContain(first.cause);
  expect(letters('delete', second.id).status).toBe(0);
  expect(letters('show', second.id)).toMatchObject({ status: 1, stderr: `there is no dead letter "${second.id}"\n` });

  broken = false;
  expect(letters('replay', '--all').stdout).toContain('replayed as request');
  await eventually(() => expect(after.calls).toHaveLength(3));
  expect([after.calls[2].body, before.calls.length]).toEqual([shown.message.body, 2]);
  expect(letters('list').stdout).toBe('There are no dead letters.\n');
});

const statusOf = (url, headers = {}) =>
  new Promise((resolve) => request(url, { headers }, (response) => resolve(response.resume().statusCode)).end());

test("on loopback the admin API refuses other sites' pages", async () => {
  const { adminUrl } = await start(['run', project()]);
  const asked = [
    {},
    { Origin: adminUrl },
    { Origin: 'https://other.example' },
    { Host: 'other.example' },
    { 'Sec-Fetch-Site': 'cross-site' },
  ];
  expect(await Promise.all(asked.map((headers) => statusOf(`${adminUrl}/api/dead-letters`, headers)))).toEqual([
    200, 200, 403, 403, 403,
  ]);
});

test('with a token, everything but health and metrics needs it', async () => {
  const { adminUrl } = await start(['run', project()], { GANGLION_ADMIN_TOKEN: 'right' });
  const asked = [{}, { Authorization: 'Bearer wrong' }, { Authorization: 'Bearer right' }];
  expect(await Promise.all(asked.map((headers) => statusOf(`${adminUrl}/api/dead-letters`, headers)))).toEqual([
    401, 401, 200,
  ]);
  expect(await Promise.all(['healthz', 'readyz', 'metrics'].map((path) => statusOf(`${adminUrl}/${path}`)))).toEqual([
    200, 200, 200,
  ]);
});

test('off loopback it is closed until a token is set', () => {
  expect(denial({ host: 'localhost' }, { host: '0.0.0.0' }).body.toString()).toContain('--admin-token');
  expect(denial({ authorization: 'Bearer t' }, { host: '0.0.0.0', adminToken: 't' })).toBeUndefined();
});
