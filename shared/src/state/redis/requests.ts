import { randomUUID } from 'node:crypto';
import { theLimit } from '../../config/limits.ts';
import type { Message } from '../../message/index.ts';
import { decode, encode, FORMAT_VERSION, listOf, MESSAGE } from '../../wire/index.ts';
import { type Backlog, UnavailableError } from '../broker.ts';
import type { Connection } from './connection.ts';
import type { Parcel, RequestParcel } from './parcels.ts';
import { listIn } from './script.ts';
import type { QueueName, Shard } from './shards.ts';

const MESSAGES = listOf(MESSAGE);
/** Small enough that a burst is shared between workers. */
const BATCH_REQUESTS = 32;
const BATCH_BYTES = 512 * 1024;
/** Job data passes through Lua as JSON text, which costs more than a further round trip once it is this large. */
const INLINE_BYTES = 8 * 1024;
/** While the backlog is full, it is counted again no more often than this. */
const RECOUNT_MS = 100;

interface Submission {
  readonly message: Message;
  resolve(): void;
  reject(error: unknown): void;
}

/**
 * One shard's requests on their way into Redis and out of it. Whatever arrives while a batch is being written
 * goes into the next, so batches grow with the load and a lone request waits for nothing.
 */
export class RequestBatches {
  private waiting: Submission[] = [];
  private flushing = false;
  private readonly sender = randomUUID().slice(-12);
  private batchCount = 0;
  private counted = { requests: 0, at: 0 };
  private sentSinceCounted = 0;

  constructor(
    private readonly connection: Connection,
    private readonly shard: Shard,
    private readonly backlogLimit: number,
  ) {}

  submit(message: Message): Promise<void> {
    const { outage } = this.connection;
    if (outage) return Promise.reject(new UnavailableError(outage));
    if (!this.flushing) setImmediate(() => this.flush());
    this.flushing = true;
    return new Promise((resolve, reject) => this.waiting.push({ message, resolve, reject }));
  }

  /** Queues messages as one job. */
  async add(queue: QueueName, jobId: string, messages: readonly Message[], crashes?: number): Promise<void> {
    const frame = encode(MESSAGES, messages);
    const base64 = frame.length <= INLINE_BYTES ? frame.toString('base64') : undefined;
    const parcel: Parcel = { version: FORMAT_VERSION, kind: 'requests', base64, crashes };
    // One connection keeps them in order, so a worker that gets the job finds its key.
    if (!base64) this.connection.gatherWrites();
    await Promise.all([
      base64 ?? this.connection.client.set(this.shard.key('batch', jobId), frame, 'PX', this.lifetimeMs),
      this.shard.queue(queue).add('requests', parcel, { jobId }),
    ]);
  }

  /** A job's messages by their index, without those that an earlier worker finished. */
  async open(jobId: string, { base64 }: RequestParcel, repeated: boolean): Promise<[number, Message][]> {
    const { client } = this.connection;
    const frame =
      base64 === undefined ? await client.getBuffer(this.shard.key('batch', jobId)) : Buffer.from(base64, 'base64');
    const finished = new Set(repeated ? await client.smembers(this.shard.key('finished', jobId)) : []);
    const messages = frame ? [...decode(MESSAGES, frame).entries()] : [];
    return repeated ? messages.filter(([index]) => !finished.has(String(index))) : messages;
  }

  markFinished(jobId: string, indexes: readonly number[]): Promise<unknown> {
    return this.connection.run('mark-finished', [this.shard.key('finished', jobId)], [this.lifetimeMs, ...indexes]);
  }

  forget(jobId: string): Promise<unknown> {
    return this.connection.client.unlink(this.shard.key('batch', jobId), this.shard.key('finished', jobId));
  }

  async backlog(): Promise<Backlog> {
    const lists = [this.shard.queue('requests').toKey('wait'), this.shard.queue('branches').toKey('wait')];
    const [requests, oldest, chunks] = listIn(await this.connection.run('backlog', lists, [])).map(Number);
    return { requests: requests ?? 0, chunks: chunks ?? 0, ageMs: oldest ? Math.max(0, Date.now() - oldest) : 0 };
  }

  private get lifetimeMs(): number {
    return this.connection.limits.flowMs + this.connection.limits.jobResultMs;
  }

  private async flush(): Promise<void> {
    // Those who wait behind a write that Redis does not answer have not been accepted, and can still be turned away.
    const watch = setInterval(
      () => this.connection.outage && refuse(this.waiting.splice(0), this.connection.outage),
      RECOUNT_MS,
    );
    while (this.waiting.length > 0) {
      const room = await this.room().catch(() => this.backlogLimit);
      const admitted = this.waiting.splice(0);
      refuse(admitted.splice(room), `the backlog has reached ${theLimit(this.connection.limits, 'backlog')}`);
      this.sentSinceCounted += admitted.length;
      await Promise.all(inBatches(admitted).map((batch) => this.send(batch)));
    }
    clearInterval(watch);
    this.flushing = false;
  }

  /** Other ingresses fill the same queue, so each uses only a part of the room that it last saw before looking again. */
  private async room(): Promise<number> {
    const room = (): number => Math.max(0, this.backlogLimit - this.counted.requests - this.sentSinceCounted);
    const plenty = this.sentSinceCounted + this.waiting.length <= room() / 8;
    const justCounted = this.sentSinceCounted === 0 && Date.now() - this.counted.at < RECOUNT_MS;
    if (this.counted.at === 0 || !(plenty || justCounted)) {
      this.counted = { requests: (await this.backlog()).requests, at: Date.now() };
      this.sentSinceCounted = 0;
    }
    return room();
  }

  private async send(batch: readonly Submission[]): Promise<void> {
    // `backlog.lua` reads the size and the time from the id.
    const jobId = `${batch.length}-${Date.now()}-${this.sender}-${this.batchCount++}`;
    try {
      await this.add(
        'requests',
        jobId,
        batch.map(({ message }) => message),
      );
      for (const { resolve } of batch) resolve();
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
  }
}

function refuse(submissions: readonly Submission[], cause: string): void {
  for (const { reject } of submissions) reject(new UnavailableError(cause));
}

function inBatches(submissions: readonly Submission[]): Submission[][] {
  const batches: Submission[][] = [];
  let bytes = 0;
  for (const submission of submissions) {
    const { body } = submission.message;
    const size = body.kind === 'raw' ? body.bytes.length : 0;
    const last = batches.at(-1);
    bytes += size;
    if (last && last.length < BATCH_REQUESTS && bytes <= BATCH_BYTES) {
      last.push(submission);
    } else {
      batches.push([submission]);
      bytes = size;
    }
  }
  return batches;
}
