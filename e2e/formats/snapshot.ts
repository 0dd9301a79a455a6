import { Redis } from 'ioredis';

/** A key's name, type and items. Unlike an RDB file, any version of Redis can take it. Each byte is one character. */
export type StoredKey = readonly [name: string, type: keyof typeof TYPES, items: readonly string[]];

const TYPES = {
  string: { read: ['GET'], write: 'SET' },
  hash: { read: ['HGETALL'], write: 'HSET' },
  list: { read: ['LRANGE', '0', '-1'], write: 'RPUSH' },
  set: { read: ['SMEMBERS'], write: 'SADD' },
  zset: { read: ['ZRANGE', '0', '-1', 'WITHSCORES'], write: 'ZADD' },
} as const;

/** Every key but BullMQ's events and locks. Expiries are left out. */
export async function snapshot(url: string): Promise<StoredKey[]> {
  const redis = new Redis(url, { protocol: 2 });
  const keys: StoredKey[] = [];
  for (const name of (await redis.keys('*')).sort()) {
    const type = (await redis.type(name)) as keyof typeof TYPES;
    if (!(type in TYPES) || /:(lock|stalled-check)$/.test(name)) continue;
    const [command, ...args] = TYPES[type].read;
    const items = [await redis.callBuffer(command, name, ...args)]
      .flat()
      .map((item) => (item as Buffer).toString('latin1'));
    // ZADD takes each score before its member.
    keys.push([name, type, type === 'zset' ? items.reverse() : items]);
  }
  redis.disconnect();
  return keys;
}

export async function restore(url: string, keys: readonly StoredKey[]): Promise<void> {
  const redis = new Redis(url);
  for (const [name, type, items] of keys)
    await redis.call(TYPES[type].write, name, ...items.map((item) => Buffer.from(item, 'latin1')));
  redis.disconnect();
}
