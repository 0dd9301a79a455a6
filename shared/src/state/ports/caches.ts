import { LONGEST_TIMER_MS } from '../../config/index.ts';
import type { Reply } from '../../message/index.ts';
import { type Codec, decode, encode, FORMAT_VERSION, REPLY } from '../../wire/index.ts';
import type { RedisContext } from '../redis/context.ts';
import type { Port } from '../state.ts';

export interface Cached {
  readonly reply: Reply;
  /** Epoch milliseconds. */
  readonly time: number;
}

/** Responses by the hash of their request. */
export interface Caches {
  get(cache: string, key: string): Promise<Cached | undefined>;
  /** If the cache would have more than `capacity` entries, the oldest goes. */
  put(cache: string, key: string, cached: Cached, keepMs: number, capacity: number): Promise<void>;
}

const CACHED: Codec<Cached, readonly [time: number, reply: ReturnType<typeof REPLY.write>]> = {
  write: ({ time, reply }, blob) => [time, REPLY.write(reply, blob)],
  read: ([time, reply], blob) => ({ time, reply: REPLY.read(reply, blob) }),
};

interface Entry {
  readonly cached: Cached;
  readonly expiry: NodeJS.Timeout;
}

function inMemory(): Caches {
  const caches = new Map<string, Map<string, Entry>>();
  const drop = (cache: string, key: string): void => {
    clearTimeout(caches.get(cache)?.get(key)?.expiry);
    caches.get(cache)?.delete(key);
  };
  return {
    get: async (cache, key) => caches.get(cache)?.get(key)?.cached,
    async put(cache, key, cached, keepMs, capacity) {
      const entries = caches.get(cache) ?? new Map<string, Entry>();
      drop(cache, key);
      for (const oldest of entries.keys()) {
        if (entries.size < capacity) break;
        drop(cache, oldest);
      }
      const expiry = setTimeout(drop, Math.min(keepMs, LONGEST_TIMER_MS), cache, key).unref();
      caches.set(cache, entries.set(key, { cached, expiry }));
    },
  };
}

function onRedis(redis: RedisContext): Caches {
  const keyOf = (cache: string, name: string): string => redis.key(`cache-${cache}`, name);
  return {
    async get(cache, key) {
      const frame = await redis.client.getBuffer(keyOf(cache, `entry:${key}`));
      return frame?.[0] === FORMAT_VERSION ? decode(CACHED, frame) : undefined;
    },
    async put(cache, key, cached, keepMs, capacity) {
      const keys = [keyOf(cache, 'index'), keyOf(cache, `entry:${key}`)];
      await redis.run('cache-response', keys, [encode(CACHED, cached), Date.now(), keepMs, capacity]);
    },
  };
}

export const CACHES: Port<Caches> = { memory: inMemory, redis: onRedis };
