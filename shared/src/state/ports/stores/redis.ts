import type { Queue } from 'bullmq';
import type { Message } from '../../../message/index.ts';
import { decode, encode, MESSAGE } from '../../../wire/index.ts';
import type { RedisContext } from '../../redis/context.ts';
import type { Processor, Stored, Stores, StoresListing } from './index.ts';

/** How long a removed message's id is remembered, so that a repeat of the flow that stored it adds nothing. */
const REMEMBER_MS = 600_000;

interface StoredJob {
  /** A versioned frame. */
  readonly base64: string;
}

/**
 * A BullMQ queue for each store. Its jobs wait until they are done with and never become active, so that neither a
 * retry nor a worker's death can change their order.
 */
export class RedisStores implements Stores {
  private readonly queues = new Map<string, Queue<StoredJob>>();
  private readonly namesKey: string;
  /** Only processors that are not as their configuration says have a field here. */
  private readonly switchedKey: string;

  constructor(private readonly redis: RedisContext) {
    this.namesKey = redis.key('stores', 'names');
    this.switchedKey = redis.key('stores', 'switched');
  }

  async add(store: string, id: string, message: Message): Promise<void> {
    const job = { base64: encode(MESSAGE, message).toString('base64') };
    await Promise.all([
      // `lifo` leaves the oldest at the end of the list that BullMQ reads and removes from.
      this.queueOf(store).add('message', job, { jobId: id, lifo: true }),
      this.redis.client.sadd(this.namesKey, store),
    ]);
  }

  async peek(store: string, count: number): Promise<Stored[]> {
    const jobs = await this.queueOf(store).getJobs(['wait'], 0, Number.isFinite(count) ? count - 1 : -1, false);
    if (jobs.length === 0) return [];
    const removed = await this.redis.client.mget(jobs.map(({ id = '' }) => this.removedKey(store, id)));
    const repeats = jobs.filter((_, index) => removed[index]);
    if (repeats.length > 0) {
      await Promise.all(repeats.map((job) => job.remove()));
      return this.peek(store, count);
    }
    return jobs.map(({ id = '', timestamp, data }) => ({
      id,
      time: timestamp,
      message: decode(MESSAGE, Buffer.from(data.base64, 'base64')),
    }));
  }

  async remove(store: string, id: string): Promise<void> {
    await this.redis.client.set(this.removedKey(store, id), 1, 'PX', REMEMBER_MS);
    await this.queueOf(store).remove(id);
  }

  async isActive({ name, active }: Processor): Promise<boolean> {
    const switched = await this.redis.client.hget(this.switchedKey, name);
    return switched === null ? active : switched === 'true';
  }

  async setActive(processor: Processor, active: boolean): Promise<void> {
    const { client } = this.redis;
    if (active === processor.active) await client.hdel(this.switchedKey, processor.name);
    else await client.hset(this.switchedKey, processor.name, String(active));
  }

  async list(stores: readonly string[], processors: readonly Processor[]): Promise<StoresListing> {
    const names = new Set([...stores, ...(await this.redis.client.smembers(this.namesKey))]);
    const sized = await Promise.all(
      [...names].map(async (name) => ({ name, size: await this.queueOf(name).getWaitingCount() })),
    );
    return {
      stores: sized.filter(({ name, size }) => size > 0 || stores.includes(name)),
      processors: await Promise.all(processors.map(async (each) => ({ ...each, active: await this.isActive(each) }))),
    };
  }

  private removedKey(store: string, id: string): string {
    return this.redis.key(slotOf(store), `removed:${id}`);
  }

  private queueOf(store: string): Queue<StoredJob> {
    const known = this.queues.get(store);
    if (known) return known;
    const { redis } = this;
    const options = { ...redis.queueOptions(slotOf(store)), streams: { events: { maxLen: 1 } } };
    const queue = new redis.bullmq.Queue<StoredJob>('messages', options).on('error', () => {});
    redis.onClose(() => queue.close());
    this.queues.set(store, queue);
    return queue;
  }
}

function slotOf(store: string): string {
  return `store-${encodeURIComponent(store)}`;
}
