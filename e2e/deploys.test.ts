import { readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { eventually, freePort } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { gate, startBackend } from './support/backends.ts';
import { certificateFiles } from './support/certificates.ts';
import { api, callTo, post, resultOf, submit } from './support/flows.ts';
import { definitions, ganglion, project, start, startCluster, startRedis } from './support/processes.ts';

const answering = (version) =>
  api('version', `<payloadFactory media-type="json"><format>[${version}]</format></payloadFactory><respond/>`);
const versionAt = async (url) => (await fetch(`${url}/version`)).json();

test('SIGTERM lets running calls finish, and repeats none', async () => {
  const { opened, open } = gate();
  const backend = await startBackend((_, response) => opened.then(() => response.end('answered')));
  const cluster = await startCluster(
    project(api('call', `${callTo(backend.url)}<respond/>`)),
    (await startRedis()).url,
  );
  const reply = post(`${cluster.url}/call`, []);
  await eventually(() => expect(backend.calls).toHaveLength(1));
  const leaving = [...cluster.ingresses, ...cluster.workers];
  const ended = leaving.map((process) => process.end('SIGTERM'));
  for (const { adminUrl } of leaving)
    await eventually(async () => expect((await fetch(`${adminUrl}/readyz`)).status).toBe(503));
  await cluster.add('worker');

  open();
  expect(await (await reply).text()).toBe('answered');
  await Promise.all(ended);
  expect([leaving.map(({ child }) => child.exitCode), backend.calls.length]).toEqual([[0, 0], 1]);
});

test('a client that still waits at --drain-timeout-ms gets 503', async () => {
  const backend = await startBackend(() => {});
  const server = await start(['run', project(api('call', callTo(backend.url))), '--drain-timeout-ms', '200']);
  const reply = post(`${server.url}/call`, []);
  await eventually(() => expect(backend.calls).toHaveLength(1));
  await server.end('SIGTERM');
  expect((await reply).status).toBe(503);
});

test('--watch reloads, and a broken edit leaves the old configuration serving', async () => {
  const config = project(answering(1));
  const server = await start(['run', config, '--watch']);
  writeFileSync(join(config, 'synapse.xml'), definitions(api('version', '<respnod/>')));
  await eventually(() => expect(server.output()).toContain('did you mean "respond"?'));
  expect(await versionAt(server.url)).toEqual([1]);
  writeFileSync(join(config, 'synapse.xml'), definitions(answering(2)));
  await eventually(async () => expect(await versionAt(server.url)).toEqual([2]));
});

test('--watch warns of an edit after which the flow never answers', async () => {
  const config = project(answering(1));
  const server = await start(['run', config, '--watch']);
  expect(server.output()).not.toContain('WARN');
  writeFileSync(join(config, 'synapse.xml'), definitions(api('version', '<log/>')));
  await eventually(() => expect(server.output()).toContain('warning never-answers'));
});

test('a reload that cannot open one of its ports closes the others again', async () => {
  const inbound = (name, port) => `<inboundEndpoint name="${name}" protocol="http"><parameters>
    <parameter name="inbound.http.port">${port}</parameter><parameter name="dispatch.filter.pattern">.*</parameter>
  </parameters></inboundEndpoint>`;
  const config = project(answering(1));
  const server = await start(['run', config]);
  const [free, taken] = [await freePort(), new URL(server.adminUrl).port];
  writeFileSync(join(config, 'synapse.xml'), definitions(answering(2) + inbound('a', free) + inbound('b', taken)));
  server.child.kill('SIGHUP');
  await eventually(() => expect(server.output()).toContain('the port is in use'));
  await expect(versionAt(`http://127.0.0.1:${free}`)).rejects.toThrow('fetch failed');
  expect(await versionAt(server.url)).toEqual([1]);
});

test('a message ends on the configuration that it began on, though SIGHUP has loaded another', async () => {
  const config = project(answering(1));
  const cluster = await startCluster(config, (await startRedis()).url, { workers: 0 });
  const job = cluster.url + (await submit(`${cluster.url}/version`, {}));
  writeFileSync(join(config, 'synapse.xml'), definitions(answering(2)));
  cluster.ingresses[0].child.kill('SIGHUP');
  await eventually(() => expect(cluster.ingresses[0].output()).toContain('reloaded'));
  await cluster.add('worker');
  expect([await resultOf(job), await versionAt(cluster.url)]).toEqual([[1], [2]]);
});

test('the ingress serves HTTPS, and can ask for a client certificate', async () => {
  const [server, client] = [certificateFiles(), certificateFiles()];
  const { url } = await start([
    'run',
    project(answering(1)),
    '--tls-cert',
    server.cert,
    '--tls-key',
    server.key,
    '--tls-client-ca',
    client.cert,
  ]);
  const status = (identity) =>
    new Promise((resolve, reject) =>
      get(`${url}/version`, { ca: readFileSync(server.cert), ...identity }, (response) =>
        resolve(response.resume().statusCode),
      ).on('error', reject),
    );
  expect(await status({ cert: readFileSync(client.cert), key: readFileSync(client.key) })).toBe(200);
  await expect(status({})).rejects.toThrow();
});

test('a taken port, a wrong path, a missing Redis and a wrong flag each give one plain line', async () => {
  const config = project();
  const { port } = new URL((await start(['run', config])).url);
  const outcome = (command, ...args) => {
    const { status, stderr } = ganglion(command, '--admin-port', '0', ...args);
    return `${status} ${stderr}`;
  };
  expect(outcome('run', config, '--port', port)).toBe(`1 cannot listen on 127.0.0.1:${port}: the port is in use\n`);
  expect(outcome('run', config, '--port', '0', '--admin-port', port)).toContain('choose another with --admin-port');
  expect(outcome('run', join(config, 'absent'))).toMatch(/^1 cannot read .*absent: no such file or directory\n$/);
  expect(outcome('worker', '--redis', `redis://127.0.0.1:${await freePort()}`)).toMatch(
    /^1 cannot use Redis at .*ECONNREFUSED.*\n$/,
  );
  expect(outcome('worker')).toBe('2 error: "worker" needs --redis; "run" serves without one\n');
});

test('a server whose log is no longer read goes on serving', async () => {
  const server = await start(['run', project(api('echo', '<log/><respond/>'))]);
  server.child.stdout.destroy();
  for (const n of [1, 2, 3]) expect(await (await post(`${server.url}/echo`, [n])).json()).toEqual([n]);
  await server.end('SIGTERM');
  expect(server.child.exitCode).toBe(0);
});
