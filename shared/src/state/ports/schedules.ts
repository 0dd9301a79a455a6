import { decode, encode, plain } from '../../wire/index.ts';
import type { RedisContext } from '../redis/context.ts';
import type { Port } from '../state.ts';

/** A schedule that nobody has read for this long is forgotten, and begins again if it comes back. */
export const SCHEDULE_MEMORY_MS = 60_000;

/** Where some recurring work stands. */
export interface Turn {
  /** Epoch milliseconds. Absent when the work is over. */
  readonly dueAt?: number;
  /** What the work counts from turn to turn: a task's firings, a forwarder's failures. */
  readonly count?: number;
}

/** The next turn of each task and message processor. Whoever writes one holds a lease. */
export interface Schedules {
  read(name: string): Promise<Turn | undefined>;
  write(name: string, turn: Turn): Promise<void>;
}

const TURN = plain<Turn>();

function inMemory(): Schedules {
  const turns = new Map<string, { readonly turn: Turn; readonly forgetAt: number }>();
  const keep = (name: string, turn: Turn): Turn => {
    turns.set(name, { turn, forgetAt: Date.now() + SCHEDULE_MEMORY_MS });
    return turn;
  };
  return {
    async read(name) {
      const known = turns.get(name);
      return known && known.forgetAt > Date.now() ? keep(name, known.turn) : undefined;
    },
    write: async (name, turn) => void keep(name, turn),
  };
}

function onRedis(redis: RedisContext): Schedules {
  const keyOf = (name: string): string => redis.key('schedules', name);
  return {
    async read(name) {
      const frame = await redis.client.getexBuffer(keyOf(name), 'PX', SCHEDULE_MEMORY_MS);
      return frame ? decode(TURN, frame) : undefined;
    },
    write: async (name, turn) =>
      void (await redis.client.set(keyOf(name), encode(TURN, turn), 'PX', SCHEDULE_MEMORY_MS)),
  };
}

export const SCHEDULES: Port<Schedules> = { memory: inMemory, redis: onRedis };
