import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createMessage, emptyReply, rawBody, unattendedFlow } from '../../message/index.ts';
import { bothAdapters, eventually, useRedis } from '../../testing/index.ts';
import { CACHES, LEASES, RATES, SCHEDULES, STORES } from '../index.ts';

const HOUR_MS = 3_600_000;
const saying = (text) => ({ ...createMessage(unattendedFlow('c', HOUR_MS), 'main'), body: rawBody(Buffer.from(text)) });
const texts = (stored) => stored.map(({ message }) => message.body.bytes.toString());
const response = (status) => ({ reply: emptyReply(status), time: 1 });

describe.each(bothAdapters())('$name', ({ open }) => {
  test('a store keeps its order, counts an id once, and gives a message until it is removed', async () => {
    const stores = (await open()).use(STORES);
    for (const id of ['a', 'b', 'a', 'c']) await stores.add('my:{store}', id, saying(id));
    (await stores.peek('my:{store}', 1))[0].message.properties.set('changed', true);
    const [oldest] = await stores.peek('my:{store}', 1);
    expect([oldest.id, oldest.message.properties.size]).toEqual(['a', 0]);
    await stores.remove('my:{store}', 'a');
    expect(texts(await stores.peek('my:{store}', Number.POSITIVE_INFINITY))).toEqual(['b', 'c']);
    expect(await stores.peek('other', 1)).toEqual([]);
  });

  test('the listing has what is declared, stores that still hold messages, and how processors stand', async () => {
    const stores = (await open()).use(STORES);
    const processor = { name: 'p', kind: 'sampling', store: 'empty', active: true };
    await stores.add('undeclared', 'a', saying('a'));
    await stores.setActive(processor, false);
    expect(await stores.list(['empty'], [processor])).toEqual({
      stores: [
        { name: 'empty', size: 0 },
        { name: 'undeclared', size: 1 },
      ],
      processors: [{ ...processor, active: false }],
    });
    await stores.setActive(processor, true);
    expect([await stores.isActive(processor), await stores.isActive({ ...processor, active: false })]).toEqual([
      true,
      false,
    ]);
  });

  test('leases are limited, a holder keeps its place, and a released or freed one is there again', async () => {
    const leases = (await open()).use(LEASES);
    const has = async (holder) => (await leases.take('pool', holder, 2)) !== undefined;
    const first = await leases.take('pool', 'a', 2);
    expect([await has('b'), await has('b'), await has('c')]).toEqual([true, true, false]);
    await first.release();
    expect([await has('c'), await has('d')]).toEqual([true, false]);
    await leases.free('pool', 'b');
    expect(await has('d')).toBe(true);
  });

  test('a window admits its maximum, and a repeated request takes no second place', async () => {
    const rates = (await open()).use(RATES);
    const admit = (request) => rates.admit('r', request, { maximum: 2, windowMs: HOUR_MS, banMs: 0 });
    expect(await Promise.all(['a', 'a', 'b', 'c', 'a'].map(admit))).toEqual([true, true, true, false, true]);
  });

  test.each([
    { windowMs: 100, banMs: 0 },
    { windowMs: HOUR_MS, banMs: 100 },
  ])('a new window opens after %o', async (times) => {
    const rates = (await open()).use(RATES);
    await rates.admit('r', 'a', { maximum: 1, ...times });
    await eventually(async () => expect(await rates.admit('r', 'b', { maximum: 1, ...times })).toBe(true));
  });

  test('a full cache drops its oldest entry, and an entry expires', async () => {
    const caches = (await open()).use(CACHES);
    for (const key of ['a', 'b', 'b', 'c']) await caches.put('full', key, response(200), HOUR_MS, 2);
    const statuses = await Promise.all(
      ['a', 'b', 'c'].map(async (key) => (await caches.get('full', key))?.reply.status),
    );
    expect(statuses).toEqual([undefined, 200, 200]);
    await caches.put('brief', 'a', response(200), 20, 2);
    await eventually(async () => expect(await caches.get('brief', 'a')).toBeUndefined());
  });

  test('a schedule and the latest configuration are read back', async () => {
    const state = await open();
    const schedules = state.use(SCHEDULES);
    await schedules.write('s', { dueAt: 5, count: 2 });
    expect([await schedules.read('s'), await schedules.read('t')]).toEqual([{ dueAt: 5, count: 2 }, undefined]);
    for (const id of ['a', 'b', 'a']) await state.configurations.publish(id, Buffer.from(id));
    expect(await state.configurations.latest()).toBe('a');
  });
});

describe('in Redis', () => {
  const redis = useRedis();
  const fixtures = JSON.parse(readFileSync(new URL('fixtures/ports-1.json', import.meta.url), 'utf8'));

  async function opened() {
    const state = await redis.deployment()();
    const context = state.use({ memory() {}, redis: (given) => given });
    async function plant(base64) {
      const queue = new context.bullmq.Queue('messages', context.queueOptions('store-Orders'));
      await queue.add('message', { base64 }, { jobId: 'a' });
      await queue.close();
    }
    return { state, context, plant };
  }

  test('a message that is stored again after its delivery is not delivered twice', async () => {
    const stores = (await opened()).state.use(STORES);
    await stores.add('Orders', 'a', saying('a'));
    await stores.remove('Orders', 'a');
    for (const id of ['a', 'b']) await stores.add('Orders', id, saying(id));
    expect(texts(await stores.peek('Orders', 1))).toEqual(['b']);
  });

  test('what format 1 stored is opened', async () => {
    const { state, context, plant } = await opened();
    await plant(fixtures.storedMessage);
    await context.client.set(context.key('schedules', 's'), Buffer.from(fixtures.turn, 'base64'));
    await context.client.set(context.key('cache-c', 'entry:k'), Buffer.from(fixtures.cachedResponse, 'base64'));
    const stored = await state.use(STORES).peek('Orders', 1);
    expect([texts(stored), stored[0].message.properties.get('target.endpoint')]).toEqual([['{"order":7}'], 'Inbox']);
    expect(await state.use(SCHEDULES).read('s')).toEqual({ dueAt: 1_700_000_000_000, count: 3 });
    const { time, reply } = await state.use(CACHES).get('c', 'k');
    expect([time, reply.status, reply.body.toString()]).toEqual([1_700_000_000_000, 201, 'tea']);
  });

  test('a message in a later format is refused and kept', async () => {
    const { state, plant } = await opened();
    await plant(Buffer.from([99, 0, 0, 0, 0]).toString('base64'));
    await expect(state.use(STORES).peek('Orders', 1)).rejects.toThrow('it is stored in format 99');
    expect((await state.use(STORES).list(['Orders'], [])).stores).toEqual([{ name: 'Orders', size: 1 }]);
  });

  test('the keys of leases, windows, caches and schedules all expire', async () => {
    const { state, context } = await opened();
    await state.use(LEASES).take('pool', 'a', 1);
    await state.use(RATES).admit('r', 'a', { maximum: 1, windowMs: HOUR_MS, banMs: 0 });
    await state.use(CACHES).put('c', 'k', response(200), HOUR_MS, 1);
    await state.use(SCHEDULES).write('s', {});
    const keys = await context.client.keys(context.key('[lrcs]*', '*'));
    expect(await Promise.all(keys.map(async (key) => (await context.client.pttl(key)) > 0))).toEqual(
      Array(6).fill(true),
    );
  });
});
