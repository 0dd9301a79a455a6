import type { Tally } from '@ganglion/shared/console';
import type { Message } from '@ganglion/shared/message';
import { ROOT_SCOPE, type Tallies, tallyIn } from '@ganglion/shared/state';
import { Fault, type Observer, type OnEnd, type OnOutcome, type Step, type Task } from '../runtime/index.ts';

/** What the sendings of a proxy's or a splitter's own endpoint are counted under. */
export function endpointAddress(owner: string): string {
  return `${owner}>endpoint`;
}

/** Counts the requests of each service and the runs of each mediator, in memory until it is flushed. */
export class Counter implements Observer {
  private pending = new Map<string, Map<string, Tally>>();

  onTask(task: Task, { service }: Message): OnEnd | undefined {
    if (task.hold.id !== ROOT_SCOPE) return undefined;
    const end = this.time(task, service, 1);
    return () => end(task.failure !== undefined);
  }

  onStep({ address, isMediator }: Step, _: Message, task: Task): OnEnd | undefined {
    if (!isMediator) return undefined;
    const end = this.time(task, address, 1);
    return (fault) => end(fault !== undefined);
  }

  onSend({ address, isMediator }: Step, _: Message, task: Task): OnOutcome {
    const end = isMediator ? this.time(task, address, 0) : this.time(task, endpointAddress(address), 1);
    return (outcome) => end(outcome instanceof Fault);
  }

  async flush(tallies: Tallies): Promise<void> {
    const { pending } = this;
    this.pending = new Map();
    await Promise.all([...pending].map(([configuration, byAddress]) => tallies.add(configuration, byAddress)));
  }

  private time({ program }: Task, address: string, runs: number): (faulted: boolean) => void {
    const start = performance.now();
    return (faulted) => {
      const byAddress = this.pending.get(program.id) ?? new Map<string, Tally>();
      this.pending.set(program.id, byAddress);
      const tally = tallyIn(byAddress, address);
      tally.runs += runs;
      tally.faults += Number(faulted);
      tally.totalMs += performance.now() - start;
    };
  }
}
