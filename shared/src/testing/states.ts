import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { DEFAULT_LIMITS, type Limits } from '../config/index.ts';
import { memoryState, redisState, type State } from '../state/index.ts';
import { RedisServer } from './servers.ts';

export interface TestRedis {
  server(): RedisServer;
  /** A deployment of its own. Each call of the result opens its state as a further process would. */
  deployment(limits?: Partial<Limits>, prefix?: string): () => Promise<State>;
}

/** Starts a Redis for this test file. States opened on it are closed when their test ends. */
export function useRedis(): TestRedis {
  let server: RedisServer;
  beforeAll(async () => {
    server = await RedisServer.start();
  });
  afterAll(() => server.stop());
  return {
    server: () => server,
    deployment:
      (limits, prefix = randomUUID()) =>
      async () => {
        const state = await redisState({
          url: server.url,
          prefix,
          limits: { ...DEFAULT_LIMITS, ...limits },
          log: { write() {} },
        });
        onTestFinished(() => state.close());
        return state;
      },
  };
}

export interface Adapters {
  readonly name: string;
  open(limits?: Partial<Limits>): Promise<State>;
}

/** Both sets of adapters, for `describe.each` in a test that holds them to one contract. */
export function bothAdapters(): Adapters[] {
  const redis = useRedis();
  const inMemory: Adapters['open'] = async (limits) => {
    const state = memoryState({ ...DEFAULT_LIMITS, ...limits });
    onTestFinished(() => state.close());
    return state;
  };
  return [
    { name: 'in memory', open: inMemory },
    { name: 'on Redis', open: (limits) => redis.deployment(limits)() },
  ];
}
