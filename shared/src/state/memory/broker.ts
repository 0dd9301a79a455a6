import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Limits, theLimit } from '../../config/limits.ts';
import type { Flow, Message, Reply } from '../../message/index.ts';
import {
  type Backlog,
  type Broker,
  type Consumer,
  type ReplyListener,
  UnavailableError,
  type Work,
  type WorkHandler,
} from '../broker.ts';
import { branchConcurrency, CHUNK_SIZE } from '../flows.ts';
import type { MemoryJobs } from './jobs.ts';
import { Lane } from './lane.ts';

const DONE = Promise.resolve();

export class MemoryBroker implements Broker {
  private readonly requests: Lane;
  private readonly branches: Lane;
  private readonly timers = new Lane(Number.POSITIVE_INFINITY);
  private readonly inboxes = new Map<string, ReplyListener>();

  constructor(
    private readonly jobs: MemoryJobs,
    private readonly limits: Limits,
  ) {
    this.requests = new Lane(limits.concurrency);
    this.branches = new Lane(branchConcurrency(limits));
  }

  submit(message: Message): Promise<void> {
    if (this.requests.length >= this.limits.backlog) {
      return Promise.reject(new UnavailableError(`the backlog has reached ${theLimit(this.limits, 'backlog')}`));
    }
    this.requests.push({ kind: 'request', message });
    return DONE;
  }

  enqueue(work: Work): void {
    (work.kind === 'timeout' ? this.timers : this.branches).push(work);
  }

  async consume(handler: WorkHandler): Promise<Consumer> {
    const lanes = [this.requests, this.branches, this.timers];
    for (const lane of lanes) lane.start(handler);
    return {
      // Nobody else could take over what waits here, so stopping finishes it.
      async stop() {
        do {
          await Promise.all(lanes.map((lane) => lane.idle()));
          await nextTurn();
        } while (lanes.some((lane) => lane.busy));
      },
    };
  }

  reply({ id, replyTo }: Flow, reply: Reply): Promise<void> {
    if (replyTo.kind === 'client') this.inboxes.get(replyTo.inbox)?.(id, reply);
    if (replyTo.kind === 'job') this.jobs.finish(id, reply);
    return DONE;
  }

  async openInbox(listener: ReplyListener): Promise<string> {
    const name = String(this.inboxes.size);
    this.inboxes.set(name, listener);
    return name;
  }

  async backlog(): Promise<Backlog> {
    const chunks = Math.ceil(this.branches.length / CHUNK_SIZE);
    return { requests: this.requests.length, chunks, ageMs: this.requests.ageMs };
  }
}
