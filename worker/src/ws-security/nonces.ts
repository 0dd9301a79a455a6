import type { Port, RedisContext } from '@ganglion/shared/state';

/** Values that only one request may bring. */
export interface Nonces {
  /** False if another request has brought it within `lifetimeMs`. The same request may, as when its worker died. */
  claim(nonce: string, requestId: string, lifetimeMs: number): Promise<boolean>;
}

function inMemory(): Nonces {
  const claims = new Map<string, { readonly requestId: string; readonly expiresAt: number }>();
  return {
    async claim(nonce, requestId, lifetimeMs) {
      const now = Date.now();
      // Oldest first. One with a long life holds back the others' removal only until it expires itself.
      for (const [oldest, { expiresAt }] of claims) {
        if (expiresAt > now) break;
        claims.delete(oldest);
      }
      const claim = claims.get(nonce);
      if (claim && claim.expiresAt > now) return claim.requestId === requestId;
      claims.delete(nonce);
      claims.set(nonce, { requestId, expiresAt: now + lifetimeMs });
      return true;
    },
  };
}

function inRedis(redis: RedisContext): Nonces {
  return {
    async claim(nonce, requestId, lifetimeMs) {
      const key = redis.key(`nonce-${nonce}`, 'request');
      if (await redis.client.set(key, requestId, 'PX', lifetimeMs, 'NX')) return true;
      return (await redis.client.get(key)) === requestId;
    },
  };
}

export const NONCES: Port<Nonces> = { memory: inMemory, redis: inRedis };
