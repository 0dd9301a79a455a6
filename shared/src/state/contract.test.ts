import { randomUUID } from 'node:crypto';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createMessage, errorReply, jsonReply, rawBody, unattendedFlow } from '../message/index.ts';
import { bothAdapters, eventually } from '../testing/index.ts';
import { branchHold, GATHERINGS, rootHold, timerHold, UnavailableError } from './index.ts';

const range = (length) => Array.from({ length }, (_, index) => index);

function messageFor(replyTo = { kind: 'none' }, text = 'parent') {
  const message = createMessage({ ...unattendedFlow('configuration', 60_000), replyTo }, 'service');
  message.body = rawBody(Buffer.from(text));
  return message;
}

async function consumed(state) {
  const works = [];
  const consumer = await state.broker.consume(async ({ work }) => void works.push(work));
  onTestFinished(() => consumer.stop());
  return works;
}

/** A flow with a waiting client, split into `total` branches. */
async function splitFlow(state, total, { local = true, replyTo = undefined } = {}) {
  const replies = [];
  const inbox = await state.broker.openInbox((_, reply) => replies.push(reply));
  const parent = messageFor(replyTo ?? { kind: 'client', inbox });
  const { flow } = parent;
  if (replyTo) await state.jobs.create(flow, undefined, async () => {});
  parent.operation.set('before', 'kept');
  const root = rootHold(flow);
  const split = { key: 'S', step: 'splitter', parent, total, scopes: ['root', 'S'], local };
  const branches = await state.flows.split(root, split, range(total).map(String));
  const join = { flow, key: 'J', step: 'joiner', scopes: split.scopes };
  const arrive = (index, options = {}) =>
    state.flows.arrive(join, {
      id: `arrival${index}`,
      order: String(index).padStart(9, '0'),
      part: `part ${index}`,
      message: { ...parent, path: `from ${index}` },
      expected: total,
      timeoutMs: 0,
      regroup: false,
      ...options,
    });
  const end = (hold, ending = {}) =>
    state.flows.end(hold, { round: 0, answered: false, failure: undefined, ...ending });
  return {
    flow,
    root,
    split,
    branches,
    holds: branches.map((branch) => branchHold(branch, 'root')),
    join,
    arrive,
    end,
    replies,
  };
}

const partsOf = (group) => group?.parts.map(({ part }) => part);

describe.each(bothAdapters())('$name', ({ open }) => {
  test('requests of any size reach a consumer once, and replies the inbox that waits', async () => {
    const state = await open();
    const replies = new Map();
    const inbox = await state.broker.openInbox((id, reply) => replies.set(id, reply.body.toString()));
    const messages = range(100).map((n) => messageFor({ kind: 'client', inbox }, 'x'.repeat(n * n * 10)));
    const works = await consumed(state);
    await Promise.all(messages.map((message) => state.broker.submit(message)));
    await eventually(() => expect(works).toHaveLength(100));
    for (const { message } of works)
      await state.broker.reply(message.flow, jsonReply(200, [message.body.bytes.length]));
    await eventually(() =>
      expect(replies).toEqual(new Map(messages.map(({ flow, body }) => [flow.id, `[${body.bytes.length}]`]))),
    );
  });

  test('a full backlog refuses further requests', async () => {
    const state = await open({ backlog: 5 });
    const results = await Promise.allSettled(range(8).map(() => state.broker.submit(messageFor())));
    expect(results.map(({ status }) => status)).toEqual([...Array(5).fill('fulfilled'), ...Array(3).fill('rejected')]);
    expect(results[7].reason).toEqual(new UnavailableError('the backlog has reached the limit of 5 (--max-backlog)'));
    expect(await state.broker.backlog()).toMatchObject({ requests: 5, chunks: 0 });
  });

  test('a queued split delivers each item once, though it is recorded twice', async () => {
    const state = await open();
    const { root, split, branches } = await splitFlow(state, 70, { local: false });
    await state.flows.split(
      root,
      split,
      range(70).map(() => 'different'),
    );
    const works = await consumed(state);
    await eventually(() => expect(works).toHaveLength(70));
    expect(branches).toEqual([]);
    expect(works.map(({ branch }) => [branch.index, branch.item]).sort(([a], [b]) => a - b)).toEqual(
      range(70).map((n) => [n, String(n)]),
    );
  });

  test("a repeated local split gives the first one's branches that have not ended", async () => {
    const state = await open();
    const { root, split, holds, end } = await splitFlow(state, 3);
    await end(holds[1]);
    expect((await state.flows.split(root, split, ['x', 'y', 'z'])).map(({ item }) => item)).toEqual(['0', '2']);
    expect(await Promise.all([root, ...holds].map((hold) => state.flows.resume(hold)))).toEqual([
      'live',
      'live',
      'ended',
      'live',
    ]);
  });

  test('a join counts a branch once, and gives its group to the one arrival that completes it', async () => {
    const { arrive } = await splitFlow(await open(), 3);
    for (const index of [2, 2, 1, 2, 1]) expect(await arrive(index)).toBeUndefined();
    const group = await arrive(0);
    expect(partsOf(group)).toEqual(['part 0', 'part 1', 'part 2']);
    expect(group.base.path).toBe('from 0');
    expect(partsOf(await arrive(0))).toEqual(partsOf(group));
    expect(await arrive(1)).toBeUndefined();
  });

  test('a large group comes whole and in branch order', async () => {
    const { arrive } = await splitFlow(await open(), 1500);
    const groups = (await Promise.all(range(1500).map((n) => arrive((n * 7) % 1500)))).filter(Boolean);
    expect(groups.map(partsOf)).toEqual([range(1500).map((n) => `part ${n}`)]);
  });

  test('a late arrival is dropped, or starts another group', async () => {
    const { arrive } = await splitFlow(await open(), 3);
    expect((await arrive(1, { expected: 1, message: undefined })).base.body.bytes.toString()).toBe('parent');
    expect(await arrive(0, { expected: 1 })).toBeUndefined();
    expect(await arrive(2, { expected: 1, regroup: true })).toMatchObject({ generation: 1, base: { path: 'from 2' } });
  });

  test('a timeout is delivered, and completes the group with what has arrived', async () => {
    const state = await open();
    const works = await consumed(state);
    const { arrive, join, end, root, holds, replies } = await splitFlow(state, 2);
    await arrive(1, { timeoutMs: 20 });
    await eventually(() => expect(works).toMatchObject([{ kind: 'timeout', generation: 0 }]));
    expect(partsOf(await state.flows.expire(join, 0))).toEqual(['part 1']);
    expect(await arrive(0)).toBeUndefined();
    for (const hold of [...holds, root]) expect(await end(hold)).toBeUndefined();
    expect(partsOf(await state.flows.expire(join, 0))).toEqual(['part 1']);
    await end(timerHold(join, 0));
    await eventually(() => expect(replies).toMatchObject([{ status: 202 }]));
  });

  test('the last live branch gets a timed group that nothing else could complete', async () => {
    const { arrive, end, holds } = await splitFlow(await open(), 2);
    await arrive(0, { timeoutMs: 60_000 });
    expect(await end(holds[0])).toBeUndefined();
    expect(partsOf(await end(holds[1]))).toEqual(['part 0']);
    expect(partsOf(await end(holds[1]))).toEqual(['part 0']);
    expect(await end(holds[1], { round: 1 })).toBeUndefined();
  });

  test("when nothing is left that could answer, the client hears the flow's first failure", async () => {
    const { end, holds, root, replies } = await splitFlow(await open(), 2);
    await end(holds[0], { failure: errorReply(502, 'first') });
    await end(holds[0]);
    await end(holds[1], { failure: errorReply(504, 'second') });
    await end(root);
    await eventually(() => expect(replies.map(({ status }) => status)).toEqual([502]));
  });

  test('a join counts as open until it is complete, timed out or stranded, or its flow is over', async () => {
    const state = await open();
    const [completed, timed, stranded, ended] = await Promise.all(range(4).map(() => splitFlow(state, 2)));
    const cancelled = await splitFlow(state, 2, { replyTo: { kind: 'job' } });
    for (const { arrive } of [completed, completed, ended, cancelled]) await arrive(0);
    for (const { arrive } of [timed, stranded]) await arrive(0, { timeoutMs: 60_000 });
    const counts = [await state.flows.openJoins()];
    for (const close of [
      () => completed.arrive(1),
      () => completed.arrive(0),
      () => state.flows.expire(timed.join, 0),
      () => Promise.all(stranded.holds.map((hold) => stranded.end(hold))),
      () => Promise.all([...ended.holds, ended.root].map((hold) => ended.end(hold))),
      () => state.jobs.cancel(cancelled.flow.id),
    ]) {
      await close();
      counts.push(await state.flows.openJoins());
    }
    expect(counts).toEqual([5, 4, 4, 3, 2, 1, 0]);
  });

  test('a join that everyone has abandoned counts as open until its flow is out of time', async () => {
    const state = await open();
    const { arrive, flow } = await splitFlow(state, 2);
    await arrive(0);
    expect(await state.flows.openJoins()).toBe(1);
    vi.setSystemTime(flow.deadline);
    const counting = state.flows.openJoins();
    vi.useRealTimers();
    expect(await counting).toBe(0);
  });

  test('the operation scope moves in with the first split, and takes writes', async () => {
    const state = await open();
    const { flow } = await splitFlow(state, 1);
    await state.flows.writeOperation(flow, [
      ['a', true],
      ['b', 'gone'],
      ['b', undefined],
    ]);
    expect(await state.flows.readOperation(flow)).toEqual(
      new Map([
        ['before', 'kept'],
        ['a', true],
      ]),
    );
  });

  test('a job counts its branches and keeps its first result', async () => {
    const state = await open();
    const { flow, end, holds } = await splitFlow(state, 3, { replyTo: { kind: 'job' } });
    expect(await state.jobs.proceed(flow.id)).toBe(true);
    await end(holds[0]);
    expect(await state.jobs.get(flow.id)).toEqual({ state: 'running', done: 1, total: 3 });
    for (const status of [201, 500]) await state.broker.reply(flow, jsonReply(status, {}));
    expect(await state.jobs.cancel(flow.id)).toMatchObject({ state: 'done', result: { status: 201 } });
  });

  test('a cancelled job stops, and later expires', async () => {
    const state = await open({ jobResultMs: 2000 });
    const { flow, arrive } = await splitFlow(state, 1, { replyTo: { kind: 'job' } });
    expect(await state.jobs.cancel(flow.id)).toMatchObject({ state: 'cancelled' });
    expect(await state.jobs.proceed(flow.id)).toBe(false);
    expect(await arrive(0)).toBeUndefined();
    await eventually(async () => expect(await state.jobs.get(flow.id)).toBeUndefined());
  });

  test('a submission key belongs to the first job that was queued with it', async () => {
    const { jobs } = await open();
    const [refused, first, second] = range(3).map(() => messageFor({ kind: 'job' }).flow);
    const enqueue = vi.fn(async () => {});
    await expect(jobs.create(refused, 'key', () => Promise.reject(new Error('full')))).rejects.toThrow('full');
    expect(await Promise.all([first, second].map((flow) => jobs.create(flow, 'key', enqueue)))).toEqual([
      first.id,
      first.id,
    ]);
    expect(enqueue).toHaveBeenCalledOnce();
  });

  test('a repeated submission is not given a job that then fails to be queued', async () => {
    const { jobs } = await open();
    const [doomed, repeat] = range(2).map(() => messageFor({ kind: 'job' }).flow);
    let repeated: Promise<string> | undefined;
    const failing = async () => {
      repeated = jobs.create(repeat, 'key', async () => {});
      await jobs.get(doomed.id);
      throw new Error('full');
    };
    await expect(jobs.create(doomed, 'key', failing)).rejects.toThrow('full');
    expect(await repeated).toBe(repeat.id);
  });

  test('dead letters are kept once, listed newest first, opened and deleted', async () => {
    const { deadLetters } = await open();
    const letters = [1, 2].map((time) => ({
      id: `letter${time}`,
      time,
      requestId: randomUUID(),
      cause: 'why',
      step: 'where',
    }));
    for (const letter of [...letters, letters[0]]) await deadLetters.add(letter, messageFor(undefined, letter.id));
    expect(await deadLetters.list(0, 10)).toEqual(letters.toReversed());
    expect((await deadLetters.get('letter1')).message.body.bytes.toString()).toBe('letter1');
    expect([
      await deadLetters.delete('letter1'),
      await deadLetters.delete('letter1'),
      await deadLetters.count(),
    ]).toEqual([true, false, 1]);
  });

  test('a published configuration can be fetched', async () => {
    const { configurations } = await open();
    await configurations.publish('a', Buffer.from('packed'));
    expect([await configurations.fetch('a'), await configurations.fetch('b')]).toEqual([
      Buffer.from('packed'),
      undefined,
    ]);
  });

  test('messages of different flows gather until they are enough, or their opener closes the group', async () => {
    const gatherings = (await open()).use(GATHERINGS);
    const add = (id) => gatherings.add('name', id, messageFor(undefined, id), id, 2);
    expect((await add('a')).openedAt).toBeGreaterThan(0);
    const { gathered } = await add('b');
    expect([gathered.parts, gathered.base.body.bytes.toString()]).toEqual([['a', 'b'], 'a']);
    await add('c');
    expect([await gatherings.isOpen('name', 'c'), await gatherings.close('name', 'a')]).toEqual([true, undefined]);
    expect((await gatherings.close('name', 'c')).parts).toEqual(['c']);
  });
});
