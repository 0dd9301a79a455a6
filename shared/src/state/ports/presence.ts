import type { ProcessReport } from '../../console/index.ts';
import { decodeKnown, encode, plain } from '../../wire/index.ts';
import type { RedisContext } from '../redis/context.ts';
import { listIn } from '../redis/script.ts';
import type { Port } from '../state.ts';

/** The processes of a deployment. One that stops announcing itself drops out. */
export interface Presence {
  announce(report: ProcessReport, forMs: number): Promise<void>;
  withdraw(name: string): Promise<void>;
  list(): Promise<ProcessReport[]>;
}

function inMemory(): Presence {
  const reports = new Map<string, { readonly report: ProcessReport; readonly until: number }>();
  return {
    announce: async (report, forMs) => void reports.set(report.name, { report, until: Date.now() + forMs }),
    withdraw: async (name) => void reports.delete(name),
    list: async () => [...reports.values()].flatMap(({ report, until }) => (until > Date.now() ? report : [])),
  };
}

const REPORT = plain<ProcessReport>();

function onRedis(redis: RedisContext): Presence {
  const keys = [redis.key('presence', 'expiries'), redis.key('presence', 'reports')];
  return {
    announce: async (report, forMs) =>
      void (await redis.run('presence', keys, [report.name, forMs, encode(REPORT, report)])),
    withdraw: async (name) => void (await redis.run('presence', keys, [name, 0, ''])),
    list: async () => decodeKnown(REPORT, listIn(await redis.run('presence', keys, []))),
  };
}

export const PRESENCE: Port<Presence> = { memory: inMemory, redis: onRedis };
