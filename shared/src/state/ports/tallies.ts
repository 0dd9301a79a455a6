import type { Tally } from '../../console/index.ts';
import type { RedisContext } from '../redis/context.ts';
import type { Port } from '../state.ts';

/** How long Redis keeps a configuration's tallies after the last was added. */
const KEEP_MS = 24 * 3_600_000;

/** How often each step of a configuration has run, over all workers. They are for looking at, and not exact. */
export interface Tallies {
  add(configuration: string, byAddress: ReadonlyMap<string, Tally>): Promise<void>;
  read(configuration: string): Promise<Map<string, Tally>>;
  /** Asks all workers to count for this long. */
  watch(forMs: number): Promise<void>;
  isWatched(): Promise<boolean>;
}

/** The map's entry for an address, made if there is none. */
export function tallyIn(tallies: Map<string, Tally>, address: string): Tally {
  const tally = tallies.get(address) ?? { runs: 0, faults: 0, totalMs: 0 };
  tallies.set(address, tally);
  return tally;
}

const MEASURES = ['runs', 'faults', 'totalMs'] as const;

function inMemory(): Tallies {
  const configurations = new Map<string, Map<string, Tally>>();
  let watchedUntil = 0;
  return {
    async add(configuration, byAddress) {
      const sums = configurations.get(configuration) ?? new Map<string, Tally>();
      configurations.set(configuration, sums);
      for (const [address, tally] of byAddress) {
        for (const measure of MEASURES) tallyIn(sums, address)[measure] += tally[measure];
      }
    },
    read: async (configuration) => structuredClone(configurations.get(configuration) ?? new Map()),
    async watch(forMs) {
      watchedUntil = Date.now() + forMs;
    },
    isWatched: async () => watchedUntil > Date.now(),
  };
}

/** A hash for each configuration, whose fields are a measure, a space and an address. */
function onRedis(redis: RedisContext): Tallies {
  const keyOf = (configuration: string): string => redis.key('tallies', `of:${configuration}`);
  const watched = redis.key('tallies', 'watched');
  return {
    async add(configuration, byAddress) {
      const increments = [...byAddress].flatMap(([address, tally]) =>
        MEASURES.flatMap((measure) => (tally[measure] > 0 ? [`${measure} ${address}`, tally[measure]] : [])),
      );
      await redis.run('add-tallies', [keyOf(configuration)], [KEEP_MS, ...increments]);
    },
    async read(configuration) {
      const tallies = new Map<string, Tally>();
      for (const [field, sum] of Object.entries(await redis.client.hgetall(keyOf(configuration)))) {
        const measure = MEASURES.find((each) => field.startsWith(`${each} `));
        if (measure) tallyIn(tallies, field.slice(measure.length + 1))[measure] = Number(sum);
      }
      return tallies;
    },
    watch: async (forMs) => void (await redis.client.set(watched, 1, 'PX', forMs)),
    isWatched: async () => (await redis.client.exists(watched)) === 1,
  };
}

export const TALLIES: Port<Tallies> = { memory: inMemory, redis: onRedis };
