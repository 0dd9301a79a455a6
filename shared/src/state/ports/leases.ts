import type { RedisContext } from '../redis/context.ts';
import { LOCK_MS } from '../redis/locks.ts';
import type { Port } from '../state.ts';

export interface Lease {
  /** This worker was out of touch for so long that another may have the place. */
  readonly lost: boolean;
  release(): Promise<void>;
}

/** Limited places, each held until it is released or the worker that took it dies. */
export interface Leases {
  /** Undefined if all are taken. A holder that has a place gets the same one again. */
  take(name: string, holder: string, places: number): Promise<Lease | undefined>;
  /** Frees a place from any worker. Whoever took it still has its `Lease` to release. */
  free(name: string, holder: string): Promise<void>;
}

function inMemory(): Leases {
  const held = new Map<string, Set<string>>();
  const free: Leases['free'] = async (name, holder) => void held.get(name)?.delete(holder);
  return {
    free,
    async take(name, holder, places) {
      const holders = held.get(name) ?? new Set();
      if (!holders.has(holder) && holders.size >= places) return undefined;
      held.set(name, holders.add(holder));
      return { lost: false, release: () => free(name, holder) };
    },
  };
}

function onRedis(redis: RedisContext): Leases {
  const slotOf = (name: string): string => `lease-${name}`;
  const keysOf = (name: string, holder: string): [holders: string, lock: string] => [
    redis.key(slotOf(name), 'holders'),
    redis.key(slotOf(name), `holder:${holder}`),
  ];
  const free: Leases['free'] = async (name, holder) =>
    void (await redis.run('release-lease', keysOf(name, holder), []));
  return {
    free,
    async take(name, holder, places) {
      const { locks, limits } = redis;
      const keys = keysOf(name, holder);
      const takenAt = Date.now();
      if (!(await redis.run('take-lease', keys, [places, locks.token, LOCK_MS, limits.flowMs]))) return undefined;
      const lock = locks.hold(keys[1], slotOf(name), takenAt);
      return {
        get lost() {
          return lock.lost;
        },
        async release() {
          lock.release();
          // The worker that repeats this work has the place under the same name by now.
          if (!lock.lost) await free(name, holder);
        },
      };
    },
  };
}

export const LEASES: Port<Leases> = { memory: inMemory, redis: onRedis };
