import type { Work, WorkHandler } from '../broker.ts';
import { Capacity } from '../capacity.ts';

interface Queued {
  readonly work: Work;
  readonly since: number;
  next?: Queued;
}

/** A first-in, first-out queue in this process, with a bound on how much of its work runs at once. */
export class Lane {
  length = 0;
  private first: Queued | undefined;
  private last: Queued | undefined;
  private handler: WorkHandler | undefined;
  private readonly capacity: Capacity;

  constructor(concurrency: number) {
    this.capacity = new Capacity(concurrency);
  }

  get ageMs(): number {
    return this.first ? Date.now() - this.first.since : 0;
  }

  get busy(): boolean {
    return this.length > 0 || !this.capacity.isIdle;
  }

  push(work: Work): void {
    if (this.handler && !this.first && this.capacity.hasRoom) {
      this.run(this.handler, work);
      return;
    }
    const queued: Queued = { work, since: Date.now() };
    if (this.last) this.last.next = queued;
    else this.first = queued;
    this.last = queued;
    this.length++;
  }

  start(handler: WorkHandler): void {
    this.handler = handler;
    this.fill();
  }

  idle(): Promise<void> {
    return this.capacity.idle();
  }

  private fill(): void {
    while (this.handler && this.first && this.capacity.hasRoom) {
      const { work, next } = this.first;
      this.first = next;
      if (!next) this.last = undefined;
      this.length--;
      this.run(this.handler, work);
    }
  }

  private run(handler: WorkHandler, work: Work): void {
    this.capacity.take(1);
    // Work that broke off has changed its message and cannot begin again, but its client must still be answered.
    const setAside = (): Promise<void> =>
      handler({ work, repeated: true, poisoned: true, lost: false }).finally(this.finished);
    void handler({ work, repeated: false, poisoned: false, lost: false }).then(this.finished, setAside);
  }

  private readonly finished = (): void => {
    this.capacity.release();
    // Later in the loop, so that a long queue of quick work lets sockets be served in between.
    if (this.first) setImmediate(() => this.fill());
  };
}
