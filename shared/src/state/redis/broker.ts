import type { Flow, Message, Reply } from '../../message/index.ts';
import { FORMAT_VERSION } from '../../wire/index.ts';
import type { Backlog, Broker, Consumer, ReplyListener, WorkHandler } from '../broker.ts';
import type { Connection } from './connection.ts';
import { type Entry, type Opened, type Opener, RedisConsumer } from './consumer.ts';
import { Inboxes } from './inboxes.ts';
import type { RedisJobs } from './jobs.ts';
import type { ParcelContent, RequestParcel } from './parcels.ts';
import { RequestBatches } from './requests.ts';
import type { Shard, Shards } from './shards.ts';
import type { RedisSplits } from './splits.ts';

export class RedisBroker implements Broker {
  private readonly batches = new Map<Shard, RequestBatches>();
  private readonly inboxes: Inboxes;

  constructor(
    private readonly connection: Connection,
    private readonly shards: Shards,
    private readonly splits: RedisSplits,
    private readonly jobs: RedisJobs,
  ) {
    this.inboxes = new Inboxes(connection, shards);
  }

  submit(message: Message): Promise<void> {
    return this.batchesOf(this.shards.of(message.flow.id)).submit(message);
  }

  async consume(handler: WorkHandler): Promise<Consumer> {
    return new RedisConsumer(this.connection, this.open, handler).consume(this.shards);
  }

  async reply({ id, replyTo }: Flow, reply: Reply): Promise<void> {
    if (replyTo.kind === 'client') await this.inboxes.send(replyTo.inbox, id, reply);
    if (replyTo.kind === 'job') await this.jobs.finish(id, reply);
  }

  async openInbox(listener: ReplyListener, onLoss?: () => void): Promise<string> {
    if (onLoss) this.connection.onDataLoss(onLoss);
    return this.inboxes.open(listener);
  }

  async backlog(): Promise<Backlog> {
    const backlogs = await Promise.all(this.shards.all.map((shard) => this.batchesOf(shard).backlog()));
    return backlogs.reduce((a, b) => ({
      requests: a.requests + b.requests,
      chunks: a.chunks + b.chunks,
      ageMs: Math.max(a.ageMs, b.ageMs),
    }));
  }

  private batchesOf(shard: Shard): RequestBatches {
    const share = Math.ceil(this.connection.limits.backlog / this.shards.all.length);
    const batches = this.batches.get(shard) ?? new RequestBatches(this.connection, shard, share);
    this.batches.set(shard, batches);
    return batches;
  }

  private readonly open: Opener = async (shard, jobId, parcel, repeated) => {
    if (parcel.kind === 'requests') return this.openRequests(shard, jobId, parcel, repeated);
    const suspect = (content: ParcelContent, id: string) => (crashes: number) =>
      shard.queue('suspects').add(content.kind, { ...content, version: FORMAT_VERSION, crashes }, { jobId: id });
    if (parcel.kind === 'timeout') return { entries: [{ work: parcel, isolate: suspect(parcel, jobId) }] };
    // A branch's end is recorded with its flow, so it needs no mark here.
    const branches = await this.splits.load(parcel);
    return {
      entries: branches.map((branch) => ({
        work: { kind: 'branch', branch },
        isolate: suspect({ ...parcel, only: branch.index }, `${jobId}-${branch.index}`),
      })),
    };
  };

  private async openRequests(shard: Shard, jobId: string, parcel: RequestParcel, repeated: boolean): Promise<Opened> {
    const batches = this.batchesOf(shard);
    const messages = await batches.open(jobId, parcel, repeated);
    let unfinished = messages.length;
    let hasKeys = repeated || parcel.base64 === undefined;
    const unmarked: number[] = [];
    const mark = (): void => {
      // Completing the job marks them all.
      if (unfinished === 0) return;
      hasKeys = true;
      batches.markFinished(jobId, unmarked.splice(0)).catch(() => {});
    };
    const entries = messages.map(
      ([index, message]): Entry => ({
        work: { kind: 'request', message },
        finish() {
          unfinished--;
          if (unmarked.push(index) === 1) setImmediate(mark);
        },
        isolate: (crashes) => batches.add('suspects', `${jobId}-${index}`, [message], crashes),
      }),
    );
    return { entries, forget: async () => hasKeys && batches.forget(jobId) };
  }
}
