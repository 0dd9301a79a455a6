import { useRedis } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { type Ailment, HEALTH } from './board.ts';

const redis = useRedis();
const ailment: Ailment = { state: 'SUSPENDED', until: Date.now() + 60_000, marks: 0, suspendedMs: 60_000 };

test('a board learns what another writes, also from before it opened', async () => {
  const open = redis.deployment();
  const [writer, early] = [(await open()).use(HEALTH), (await open()).use(HEALTH)];
  await Promise.all([writer.ready, early.ready]);
  writer.set('orders', ailment);
  await expect.poll(() => early.get('orders')).toEqual(ailment);

  const late = (await open()).use(HEALTH);
  await late.ready;
  expect(late.get('orders')).toEqual(ailment);

  late.set('orders', undefined);
  await expect.poll(() => [writer.get('orders'), early.get('orders')]).toEqual([undefined, undefined]);
});
