import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { startBackend } from '../support/backends.ts';
import { post, range, resultOf } from '../support/flows.ts';
import { project, start, startRedis } from '../support/processes.ts';
import { restore } from './snapshot.ts';

const FOLDER = join(import.meta.dirname, 'fixtures');

test.each(readdirSync(FOLDER))('what %s left in Redis opens whole, and runs to its end', async (name) => {
  const { keys, jobs } = JSON.parse(readFileSync(join(FOLDER, name), 'utf8'));
  const [redis, backend] = [await startRedis(), await startBackend()];
  await restore(redis.url, keys);
  const { url, adminUrl } = await start(['run', project(), '--redis', redis.url], { BACKEND: backend.url });

  for (const { id, result } of jobs) expect(await resultOf(`${url}/_ganglion/jobs/${id}`)).toEqual(result);
  expect(backend.calls.map(({ body }) => Number(body)).sort((a, b) => a - b)).toEqual([
    ...range(10).map((n) => 30 + n),
    100,
  ]);

  const { letters } = await (await fetch(`${adminUrl}/api/dead-letters`)).json();
  expect((await post(`${adminUrl}/api/dead-letters/${letters[0].id}/replay`, {})).status).toBe(202);
  await eventually(() => expect(backend.calls.at(-1).body).toBe('-1'));
});

test('work in a later format is refused and kept', async () => {
  const { keys } = JSON.parse(readFileSync(join(FOLDER, 'format-1.json'), 'utf8'));
  const redis = await startRedis();
  await restore(redis.url, keys);
  const [job] = redis.command('keys', '*:queue:requests:1-*').split('\n');
  const later = JSON.stringify({ ...JSON.parse(redis.command('hget', job, 'data')), version: 2 });
  redis.command('hset', job, 'data', later);

  const worker = await start(['worker', '--redis', redis.url], { BACKEND: (await startBackend()).url });
  await eventually(() => expect(worker.output()).toContain('stays queued: it is stored in format 2'));
  await worker.end('SIGTERM');
  expect(redis.command('hget', job, 'data')).toBe(later);
});
