import type { RedisContext } from '../redis/context.ts';
import type { Port } from '../state.ts';

export interface Rate {
  /** How many requests a window admits. */
  readonly maximum: number;
  /** A window opens with its first request. */
  readonly windowMs: number;
  /** From the first request too many until a new window may open. With 0, the window runs its course. */
  readonly banMs: number;
}

/** Throttles' fixed windows. */
export interface Rates {
  /** A request that is counted again gets its place again. */
  admit(name: string, request: string, rate: Rate): Promise<boolean>;
}

function inMemory(): Rates {
  const windows = new Map<string, { readonly admitted: Set<string>; endsAt: number; banned: boolean }>();
  return {
    async admit(name, request, { maximum, windowMs, banMs }) {
      const now = Date.now();
      const known = windows.get(name);
      const window =
        known && known.endsAt > now ? known : { admitted: new Set<string>(), endsAt: now + windowMs, banned: false };
      windows.set(name, window);
      if (window.admitted.size < maximum) window.admitted.add(request);
      if (window.admitted.has(request)) return true;
      if (banMs > 0 && !window.banned) window.endsAt = now + banMs;
      window.banned = true;
      return false;
    },
  };
}

function onRedis(redis: RedisContext): Rates {
  return {
    admit: async (name, request, { maximum, windowMs, banMs }) =>
      (await redis.run('count-request', [redis.key(`rate-${name}`, 'window')], [request, maximum, windowMs, banMs])) ===
      1,
  };
}

export const RATES: Port<Rates> = { memory: inMemory, redis: onRedis };
