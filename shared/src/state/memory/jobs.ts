import type { ListedJob } from '../../console/index.ts';
import type { Flow, Reply } from '../../message/index.ts';
import { type Job, type Jobs, LISTED_JOBS } from '../jobs.ts';

interface Entry {
  state: Job['state'];
  done: number;
  total: number;
  result?: Reply;
  readonly time: number;
  readonly submissionKey: string | undefined;
}

export class MemoryJobs implements Jobs {
  private readonly entries = new Map<string, Entry>();
  /** Each gives its job's id once that is queued. */
  private readonly submissions = new Map<string, Promise<string>>();

  constructor(
    private readonly resultMs: number,
    private readonly abandonFlow: (id: string) => void,
  ) {}

  create(flow: Flow, submissionKey: string | undefined, enqueue: () => Promise<void>): Promise<string> {
    const earlier = submissionKey && this.submissions.get(submissionKey);
    if (earlier) return earlier.catch(() => this.create(flow, submissionKey, enqueue));
    this.entries.set(flow.id, { state: 'queued', done: 0, total: 0, time: Date.now(), submissionKey });
    const queued = Promise.resolve()
      .then(enqueue)
      .then(
        () => flow.id,
        (error: unknown) => {
          this.discard(flow.id);
          throw error;
        },
      );
    if (submissionKey) this.submissions.set(submissionKey, queued);
    return queued;
  }

  private discard(id: string): void {
    this.submissions.delete(this.entries.get(id)?.submissionKey ?? '');
    this.entries.delete(id);
  }

  async proceed(id: string): Promise<boolean> {
    const entry = this.entries.get(id);
    if (entry?.state === 'queued') entry.state = 'running';
    return entry?.state !== 'cancelled';
  }

  async get(id: string): Promise<Job | undefined> {
    const entry = this.entries.get(id);
    return entry && { state: entry.state, done: entry.done, total: entry.total, result: entry.result };
  }

  async list(): Promise<ListedJob[]> {
    const latest = [...this.entries].slice(-LISTED_JOBS).reverse();
    return latest.map(([id, { time, state, done, total }]) => ({ id, time, state, done, total }));
  }

  async cancel(id: string): Promise<Job | undefined> {
    if (this.close(id, 'cancelled')) this.abandonFlow(id);
    return this.get(id);
  }

  finish(id: string, result: Reply): void {
    const entry = this.close(id, 'done');
    if (entry) entry.result = result;
  }

  count(id: string, counter: 'done' | 'total', branches: number): void {
    const entry = this.entries.get(id);
    if (entry) entry[counter] += branches;
  }

  private close(id: string, state: 'done' | 'cancelled'): Entry | undefined {
    const entry = this.entries.get(id);
    if (entry?.state !== 'queued' && entry?.state !== 'running') return undefined;
    entry.state = state;
    setTimeout(() => this.discard(id), this.resultMs).unref();
    return entry;
  }
}
