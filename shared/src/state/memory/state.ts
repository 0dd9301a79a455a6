import { DEFAULT_LIMITS, type Limits } from '../../config/limits.ts';
import { adaptersBy, type State } from '../state.ts';
import { MemoryBroker } from './broker.ts';
import { MemoryDeadLetters } from './dead-letters.ts';
import { MemoryFlows } from './flows.ts';
import { MemoryJobs } from './jobs.ts';

/** State for a single process. Nothing is serialized, and nothing outlives it. */
export function memoryState(limits: Limits = DEFAULT_LIMITS): State {
  const jobs = new MemoryJobs(limits.jobResultMs, (id) => flows.abandon(id));
  const broker = new MemoryBroker(jobs, limits);
  const flows: MemoryFlows = new MemoryFlows(broker, jobs);
  const published = new Map<string, Buffer>();
  let latest: string | undefined;
  return {
    broker,
    flows,
    jobs,
    deadLetters: new MemoryDeadLetters(),
    configurations: {
      async publish(id, packed) {
        published.set(id, packed);
        latest = id;
      },
      latest: async () => latest,
      fetch: async (id) => published.get(id),
    },
    use: adaptersBy((port) => port.memory(limits)),
    outage: () => undefined,
    close: async () => flows.close(),
  };
}
