import { type JobsOptions, Queue } from 'bullmq';
import keySlot from 'cluster-key-slot';
import type { Connection } from './connection.ts';
import type { Parcel } from './parcels.ts';

const CLUSTER_SLOTS = 16_384;
const JOB_OPTIONS: JobsOptions = { removeOnComplete: true };

/** Delayed jobs join the back of their queue, so timers have their own. Suspects are what was running in two crashes. */
export const QUEUE_NAMES = ['requests', 'branches', 'timers', 'suspects'] as const;
export type QueueName = (typeof QUEUE_NAMES)[number];

/** A set of queues in one Redis slot, with all the keys of the flows that it carries. */
export class Shard {
  private readonly queues = new Map<QueueName, Queue<Parcel>>();

  constructor(
    private readonly connection: Connection,
    readonly slot: string,
  ) {}

  key(kind: 'flow' | 'operation' | 'job' | 'inbox' | 'batch' | 'finished' | 'submission', id: string): string {
    return this.connection.key(this.slot, `${kind}:${id}`);
  }

  /** The sorted set of its flows' open groups, described in `lua/flow.lua`. */
  get joinsKey(): string {
    return this.connection.key(this.slot, 'joins');
  }

  queue(name: QueueName): Queue<Parcel> {
    const known = this.queues.get(name);
    if (known) return known;
    const options = { ...this.connection.queueOptions(this.slot), defaultJobOptions: JOB_OPTIONS };
    // Nobody reads BullMQ's events, and it cannot be told not to write them.
    const queue = new Queue<Parcel>(name, { ...options, streams: { events: { maxLen: 1 } } });
    queue.on('error', () => {});
    this.connection.onClose(() => queue.close());
    this.queues.set(name, queue);
    return queue;
  }
}

/** A hash tag that lies in the `index`th equal share of Redis Cluster's slots, so that shards spread over its nodes. */
function slotName(index: number, count: number): string {
  for (let attempt = 0; ; attempt++) {
    const name = `${index}.${attempt}`;
    if (Math.floor((keySlot(name) * count) / CLUSTER_SLOTS) === index) return name;
  }
}

export class Shards {
  private constructor(readonly all: readonly Shard[]) {}

  /** The first process of a deployment fixes the number, since it decides where every flow's keys are. */
  static async open(connection: Connection, wanted: number | undefined): Promise<Shards> {
    const { client, masters, prefix } = connection;
    const key = connection.key('deployment', 'shards');
    await client.set(key, wanted ?? masters.length, 'NX');
    const count = Number(await client.get(key));
    if (wanted !== undefined && wanted !== count) {
      throw new Error(
        `the deployment "${prefix}" has ${count} shards, not ${wanted}; to change that, use a new --prefix`,
      );
    }
    // A Redis that restarts empty must not let a newcomer choose another number.
    client.on('ready', () => void client.set(key, count, 'NX').catch(() => {}));
    return new Shards(Array.from({ length: count }, (_, index) => new Shard(connection, slotName(index, count))));
  }

  /** @param id A flow's id, or anything else that begins with random hexadecimal digits. */
  of(id: string): Shard {
    const shard = this.all[(Number.parseInt(id.slice(0, 6), 16) || 0) % this.all.length];
    if (!shard) throw new Error('a deployment has at least one shard');
    return shard;
  }
}
