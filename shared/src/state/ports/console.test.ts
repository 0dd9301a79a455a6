import { describe, expect, test } from 'vitest';
import { emptyReply, unattendedFlow } from '../../message/index.ts';
import { bothAdapters, eventually } from '../../testing/index.ts';
import { CAPTURES, LISTED_JOBS, PRESENCE, TALLIES } from '../index.ts';

const head = (id) => ({ id, start: 1, title: `GET /${id}`, service: 'api:Test' });
const task = (id, text = '') => ({ id, steps: [{}, {}], payloads: [{ text }] });
const NOTHING = { faults: 0, omitted: 0 };

describe.each(bothAdapters())('$name', ({ open }) => {
  test('a process is listed until it withdraws or falls silent', async () => {
    const presence = (await open()).use(PRESENCE);
    const names = async () => (await presence.list()).map(({ name }) => name).sort();
    for (const name of ['stays', 'leaves', 'dies']) await presence.announce({ name }, 60_000);
    expect(await names()).toEqual(['dies', 'leaves', 'stays']);
    await presence.withdraw('leaves');
    await presence.announce({ name: 'dies' }, 20);
    await eventually(async () => expect(await names()).toEqual(['stays']));
  });

  test('tallies add up for each configuration, and are watched for a while', async () => {
    const tallies = (await open()).use(TALLIES);
    await tallies.add('one', new Map([['api:A B/0', { runs: 2, faults: 0, totalMs: 0.5 }]]));
    await tallies.add('one', new Map([['api:A B/0', { runs: 1, faults: 1, totalMs: 1 }]]));
    expect([...(await tallies.read('one'))]).toEqual([['api:A B/0', { runs: 3, faults: 1, totalMs: 1.5 }]]);
    expect((await tallies.read('other')).size).toBe(0);
    await tallies.watch(60_000);
    expect(await tallies.isWatched()).toBe(true);
    await tallies.watch(20);
    await eventually(async () => expect(await tallies.isWatched()).toBe(false));
  });

  test('a capture has its first status, its last end and all of its faults', async () => {
    const captures = (await open()).use(CAPTURES);
    await captures.begin(head('a'));
    expect(await captures.list()).toEqual([{ ...head('a'), ...NOTHING }]);
    await captures.add('a', { end: 5, faults: 1, omitted: 7 });
    await captures.add('a', { status: 201, end: 9.5, faults: 1, omitted: 0, task: task('first') });
    await captures.begin(head('a'));
    await captures.add('a', { status: 500, end: 8, ...NOTHING });
    const outcome = { status: 201, end: 9.5, faults: 2, omitted: 7 };
    expect(await captures.get('a')).toEqual({ ...head('a'), ...outcome, tasks: [task('first')] });
  });

  test('branches fill half of a capture, and essential tasks the rest', async () => {
    const captures = (await open({ captureBytes: 1000 })).use(CAPTURES);
    await captures.begin(head('a'));
    for (const id of ['branch 1', 'branch 2', 'root 1', 'root 2']) {
      await captures.add('a', { ...NOTHING, task: task(id, 'x'.repeat(350)), essential: id.startsWith('root') });
    }
    const { tasks, omitted } = await captures.get('a');
    expect(tasks.map(({ id }) => id).sort()).toEqual(['branch 1', 'root 1']);
    expect(omitted).toBe(4);
  });

  test('only the latest captures are kept, and a late task brings none back', async () => {
    const captures = (await open({ captureRequests: 2 })).use(CAPTURES);
    for (const id of ['a', 'b', 'c']) await captures.begin(head(id));
    await captures.add('a', { ...NOTHING, task: task('late') });
    expect((await captures.list()).map(({ id }) => id)).toEqual(['c', 'b']);
    expect(await captures.get('a')).toBeUndefined();
  });

  test('a capture expires', async () => {
    const captures = (await open({ captureMs: 20 })).use(CAPTURES);
    await captures.begin(head('a'));
    await eventually(async () => expect(await captures.get('a')).toBeUndefined());
    expect(await captures.list()).toEqual([]);
  });

  test('the latest jobs are listed, newest first', async () => {
    const { jobs, broker } = await open();
    const queue = async () => {
      const flow = { ...unattendedFlow('configuration', 60_000), replyTo: { kind: 'job' } };
      await jobs.create(flow, undefined, async () => {});
      return flow;
    };
    await Promise.all(Array.from({ length: LISTED_JOBS }, queue));
    const before = Date.now();
    await eventually(() => expect(Date.now()).toBeGreaterThan(before));
    const last = await queue();
    await broker.reply(last, emptyReply(200));
    const listed = await jobs.list();
    expect(listed).toHaveLength(LISTED_JOBS);
    expect(listed[0]).toEqual({ id: last.id, time: expect.any(Number), state: 'done', done: 0, total: 0 });
    expect(listed[1].state).toBe('queued');
  });
});
