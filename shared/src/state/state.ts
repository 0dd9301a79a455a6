import type { Limits } from '../config/limits.ts';
import type { Broker } from './broker.ts';
import type { DeadLetters } from './dead-letters.ts';
import type { Flows } from './flows.ts';
import type { Jobs } from './jobs.ts';
import type { RedisContext } from './redis/context.ts';

/** Published configurations, by which a worker runs a message that began on another version. */
export interface Configurations {
  /** Keeps it published for as long as this process lives, and for a flow's lifetime after. */
  publish(id: string, packed: Buffer): Promise<void>;
  fetch(id: string): Promise<Buffer | undefined>;
  /** The id that was published last. Asking keeps it published, since a worker may be all that still runs it. */
  latest(): Promise<string | undefined>;
}

/** A further kind of shared state, with its two adapters. Only a configuration that uses it pays for it. */
export interface Port<Contract> {
  memory(limits: Limits): Contract;
  redis(context: RedisContext): Contract;
}

/** All that processes share: in Redis, or in memory when there is only one process. */
export interface State {
  readonly broker: Broker;
  readonly flows: Flows;
  readonly jobs: Jobs;
  readonly deadLetters: DeadLetters;
  readonly configurations: Configurations;
  /** The port's adapter, made on first use. */
  use<Contract>(port: Port<Contract>): Contract;
  /** Why work cannot be taken now, if it cannot. */
  outage(): string | undefined;
  close(): Promise<void>;
}

/** Builds `State.use` from one of the two sides of a port. */
export function adaptersBy(open: <Contract>(port: Port<Contract>) => Contract): State['use'] {
  const adapters = new Map<Port<unknown>, unknown>();
  return <Contract>(port: Port<Contract>): Contract => {
    if (!adapters.has(port)) adapters.set(port, open(port));
    return adapters.get(port) as Contract;
  };
}
