import { describe, expect, test } from 'vitest';
import { bothAdapters, eventually } from '../../../testing/index.ts';
import { RELIABLE_SEQUENCES } from './index.ts';

const LONG = { idleMs: 600_000, keepMs: 600_000 };

describe.each(bothAdapters())('reliable sequences $name', ({ open }) => {
  const start = async () => (await open()).use(RELIABLE_SEQUENCES);

  test('messages are numbered in one sequence for each name, until the last', async () => {
    const store = await start();
    const [a, b, other, last, next] = await Promise.all(
      ['a', 'b', 'other', 'last', 'next'].map((key) =>
        store.number(key === 'other' ? 'y' : 'x', key, key === 'last', LONG),
      ),
    );
    expect([a, b, other, last, next].map(({ number }) => number)).toEqual([1, 2, 1, 3, 1]);
    expect([b, other, last, next].map(({ sequence }) => sequence === a.sequence)).toEqual([true, false, true, false]);
    expect(last.repeated).toBe(false);
    expect(await store.number('x', 'last', true, LONG)).toEqual({ ...last, repeated: true });
    expect(await store.number('x', 'more', false, LONG)).toEqual({ ...next, number: 2 });
  });

  test('abandoning spares a successor, and takes back only the ticket that is named', async () => {
    const store = await start();
    const [a, b] = await Promise.all(['a', 'b'].map((key) => store.number('x', key, false, LONG)));
    await store.abandon('x', a.sequence, 'a');
    const again = await store.number('x', 'a', false, LONG);
    expect(again).toEqual({ sequence: expect.not.stringContaining(a.sequence), number: 1, repeated: false });
    await store.abandon('x', a.sequence);
    expect(await store.number('x', 'b', false, LONG)).toEqual({ ...b, repeated: true });
    expect(await store.number('x', 'c', false, LONG)).toEqual({ ...again, number: 2 });
  });

  test('progress keeps the first creation, and joins numbers into ranges', async () => {
    const store = await start();
    expect(await store.advance('s', {}, LONG)).toEqual({ acknowledged: [], delivered: [], replies: [] });
    await store.advance('s', { creation: { id: 'urn:a', offer: 'urn:b' } }, LONG);
    await store.advance('s', { creation: { failure: 'late' }, reply: 4, last: 9 }, LONG);
    for (const delivered of [9, 3, 1, 2, 2, 6, 5]) await store.advance('s', { delivered }, LONG);
    for (const from of [8, 1, 4]) await store.advance('s', { acknowledged: [from, from + 2] }, LONG);
    const { acknowledged, delivered, ...rest } = await store.advance('s', {}, LONG);
    expect(acknowledged.join(' ')).toBe('1,6 8,10');
    expect(delivered.join(' ')).toBe('1,3 5,6 9,9');
    expect(rest).toEqual({ creation: { id: 'urn:a', offer: 'urn:b' }, replies: [[4, 4]], last: 9 });
  });

  test('the open sequence, tickets and progress all expire', async () => {
    const store = await start();
    const brief = { idleMs: 1, keepMs: 1 };
    const { sequence } = await store.number('x', 'a', false, brief);
    await store.advance(sequence, { delivered: 1 }, brief);
    await eventually(async () => expect((await store.advance(sequence, {}, brief)).delivered).toEqual([]));
    expect(await store.number('x', 'a', false, brief)).toMatchObject({ number: 1, repeated: false });
  });
});
