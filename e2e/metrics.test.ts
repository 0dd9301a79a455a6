import { spawnSync } from 'node:child_process';
import { eventually, freePort, requireCommand } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { heldBackend } from './support/backends.ts';
import { api, callTo, post, range, splitAndJoin } from './support/flows.ts';
import { project, start, startRedis } from './support/processes.ts';
import { scrape } from './support/telemetry.ts';

test('metrics follow requests, endpoints, the backlog and joins, and answer while Redis is away', async () => {
  const backend = await heldBackend(({ body }) => body.includes('slow'));
  const config = project(
    `<endpoint name="Gone &quot;\\"><address uri="http://127.0.0.1:${await freePort()}"/></endpoint>` +
      api('split', splitAndJoin(callTo(backend.url))) +
      api(
        'fail',
        '<property name="FORCE_SC_ACCEPTED" value="true" scope="axis2"/><call><endpoint key="Gone &quot;\\"/></call>',
      ),
  );
  const redis = await startRedis();
  const ingress = await start(['ingress', config, '--redis', redis.url, '--max-body-bytes', '1000']);

  const reply = post(`${ingress.url}/split`, [{ is: 'quick' }, { is: 'slow' }]);
  await eventually(async () => expect((await scrape(ingress)).ganglion_backlog_age_seconds).toBeGreaterThan(0));
  expect(await scrape(ingress)).toMatchObject({ ganglion_backlog_requests: 1, ganglion_requests_waiting: 1 });
  const worker = await start(['worker', '--redis', redis.url]);
  await eventually(async () => expect((await scrape(worker)).ganglion_open_joins).toBe(1));
  backend.open();
  expect((await reply).status).toBe(200);
  expect((await post(`${ingress.url}/fail`, {})).status).toBe(202);
  expect((await post(`${ingress.url}/split`, range(1000))).status).toBe(413);

  const gone = 'endpoint="Gone \\"\\\\"';
  await eventually(async () =>
    expect(await scrape(ingress)).toMatchObject({
      'ganglion_requests_total{service="api:split",outcome="2xx"}': 1,
      'ganglion_requests_total{service="api:split",outcome="5xx"}': 0,
      'ganglion_requests_total{service="ingress",outcome="4xx"}': 1,
      'ganglion_request_duration_seconds_bucket{service="api:split",le="0.001"}': 0,
      'ganglion_request_duration_seconds_bucket{service="api:split",le="+Inf"}': 1,
      [`ganglion_endpoint_suspended{${gone}}`]: 1,
      ganglion_suspended_endpoints: 1,
      ganglion_requests_waiting: 0,
      ganglion_backlog_requests: 0,
      ganglion_open_joins: 0,
      ganglion_dead_letters: 1,
      ganglion_state_up: 1,
    }),
  );
  expect(await scrape(worker)).toMatchObject({
    'ganglion_endpoint_calls_total{endpoint="synapse.xml:1",outcome="2xx"}': 2,
    [`ganglion_endpoint_calls_total{${gone},outcome="unreachable"}`]: 1,
    'ganglion_faults_total{service="api:fail",outcome="unhandled"}': 1,
  });
  const promtool = requireCommand('promtool', { apt: 'prometheus', brew: 'prometheus', unpack: true });
  for (const { adminUrl } of [ingress, worker]) {
    const input = await (await fetch(`${adminUrl}/metrics`)).text();
    expect(spawnSync(promtool, ['check', 'metrics'], { input, encoding: 'utf8' })).toMatchObject({
      status: 0,
      stderr: '',
    });
  }

  for (const lose of [() => redis.process.kill('SIGSTOP'), () => redis.kill()]) {
    await lose();
    const figures = await scrape(ingress);
    expect(figures).toMatchObject({ ganglion_state_up: 0, ganglion_processes: 1 });
    expect(figures).not.toHaveProperty('ganglion_backlog_requests');
  }
}, 180_000);

test('under --processes every scrape covers the whole group, and what a dead process counted stays', async () => {
  const config = project(api('echo', '<respond/>'));
  const group = await start(['run', config, '--redis', (await startRedis()).url, '--processes', '2']);
  await eventually(() => expect(group.output().match(/Ganglion is serving/g)).toHaveLength(2));
  for (const _ of range(6)) await post(`${group.url}/echo`, {}, { Connection: 'close' });
  const whole = { 'ganglion_requests_total{service="api:echo",outcome="2xx"}': 6, ganglion_state_up: 1 };
  for (const _ of range(2)) {
    await eventually(async () => expect(await scrape(group)).toMatchObject({ ...whole, ganglion_processes: 2 }));
  }

  const child = Number.parseInt(spawnSync('pgrep', ['-P', String(group.child.pid)], { encoding: 'utf8' }).stdout, 10);
  process.kill(child, 'SIGKILL');
  await eventually(() => expect(group.output()).toContain('starting another'));
  await eventually(async () => expect(await scrape(group)).toMatchObject(whole));
  await group.end('SIGTERM');
}, 120_000);
