import type { Port, RedisContext } from '@ganglion/shared/state';

/** Which child of its group each session belongs to. A session ends when it has been idle for `idleMs`. */
export interface Sessions {
  /** Finding a session keeps it alive. */
  find(session: string, idleMs: number): Promise<number | undefined>;
  bind(session: string, child: number, idleMs: number): Promise<void>;
}

function inMemory(): Sessions {
  // In order of last use, so that the expired ones are at the front.
  const sessions = new Map<string, { readonly child: number; readonly expiresAt: number }>();
  const bind: Sessions['bind'] = async (session, child, idleMs) => {
    const now = Date.now();
    sessions.delete(session);
    for (const [key, { expiresAt }] of sessions) {
      if (expiresAt > now) break;
      sessions.delete(key);
    }
    sessions.set(session, { child, expiresAt: now + idleMs });
  };
  return {
    bind,
    async find(session, idleMs) {
      const found = sessions.get(session);
      if (!found || found.expiresAt <= Date.now()) return undefined;
      await bind(session, found.child, idleMs);
      return found.child;
    },
  };
}

function inRedis(redis: RedisContext): Sessions {
  const keyOf = (session: string): string => redis.key(session, 'session');
  return {
    async find(session, idleMs) {
      const child = await redis.client.getex(keyOf(session), 'PX', idleMs);
      return child === null ? undefined : Number(child);
    },
    async bind(session, child, idleMs) {
      await redis.client.set(keyOf(session), child, 'PX', idleMs);
    },
  };
}

export const SESSIONS: Port<Sessions> = { memory: inMemory, redis: inRedis };
