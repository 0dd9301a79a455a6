import type { State } from '../state.ts';
import type { RedisOptions } from './state.ts';

export type * from './context.ts';

/** State in Redis. Its libraries take longer to load than all the rest, so only a process that asks loads them. */
export async function redisState(options: RedisOptions): Promise<State> {
  return (await import('./state.ts')).openRedisState(options);
}
