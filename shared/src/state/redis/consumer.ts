import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Worker as BullWorker, type Job } from 'bullmq';
import { describeError } from '../../telemetry/errors.ts';
import { FORMAT_VERSION, UnknownFormatError } from '../../wire/index.ts';
import type { Consumer, Delivery, Work, WorkHandler } from '../broker.ts';
import { Capacity } from '../capacity.ts';
import { branchConcurrency } from '../flows.ts';
import type { Connection } from './connection.ts';
import { LOCK_MS, type Lock, type Locks } from './locks.ts';
import type { Parcel } from './parcels.ts';
import { QUEUE_NAMES, type QueueName, type Shard, type Shards } from './shards.ts';

const STALL_CHECK_MS = 1000;
const RETRY_MS = 200;
/** Work in an unknown format goes back to its queue for this long, until a newer worker takes it. */
const UNREADABLE_DELAY_MS = 5000;
/** A batch's entries give the event loop a turn this often, so that the replies of quick ones can leave. */
const SLICE_MS = 4;

/**
 * A message that kills its worker takes everything else on that worker with it. So after two crashes a job's entries
 * become suspects, which start one at a time; after one more they run alone; and only then is one blamed.
 */
const CRASHES = { suspect: 2, alone: 3, poisoned: 5 };
const SUSPECT_INTERVAL_MS = 50;

/** A job's entries that are still to do. */
export interface Opened {
  readonly entries: readonly Entry[];
  /** Called when every entry is done and the job is gone. */
  forget?(): Promise<unknown>;
}

export interface Entry {
  readonly work: Work;
  /** Notes that it is done, so that a repeat of its job skips it. */
  finish?(): void;
  /** Queues it by itself as a suspect. */
  isolate(crashes: number): Promise<unknown>;
}

export type Opener = (shard: Shard, jobId: string, parcel: Parcel, repeated: boolean) => Promise<Opened>;

class QueuedDelivery implements Delivery {
  readonly repeated: boolean;
  readonly poisoned: boolean;
  private givenBack = false;

  constructor(
    readonly work: Work,
    private readonly lock: Lock,
    crashes: number,
  ) {
    this.repeated = crashes > 0;
    this.poisoned = crashes >= CRASHES.poisoned;
  }

  get lost(): boolean {
    return this.givenBack || this.lock.lost;
  }

  giveBack(): void {
    this.givenBack = true;
  }
}

/** Takes jobs from every queue of every shard, as far as this worker has room for their entries. */
export class RedisConsumer implements Consumer {
  private readonly locks: Locks;
  private readonly capacities: Record<QueueName, Capacity>;
  private readonly workers: BullWorker<Parcel>[] = [];
  private readonly loops: Promise<void>[] = [];
  private readonly running = new Set<Promise<void>>();
  private stopping = false;

  constructor(
    private readonly connection: Connection,
    private readonly open: Opener,
    private readonly handler: WorkHandler,
  ) {
    const { limits } = connection;
    this.locks = connection.locks;
    this.capacities = {
      requests: new Capacity(limits.concurrency),
      branches: new Capacity(branchConcurrency(limits)),
      timers: new Capacity(limits.concurrency),
      suspects: new Capacity(limits.concurrency),
    };
    connection.onClose(() => this.close());
  }

  async consume(shards: Shards): Promise<this> {
    await this.locks.ready;
    for (const shard of shards.all) for (const name of QUEUE_NAMES) this.loops.push(this.pull(shard, name));
    return this;
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.loops);
    await Promise.all(this.running);
  }

  private async close(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.workers.map((worker) => worker.close(true)));
  }

  private async pull(shard: Shard, name: QueueName): Promise<void> {
    const worker = new BullWorker<Parcel>(name, null, {
      ...this.connection.queueOptions(shard.slot),
      lockDuration: LOCK_MS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      drainDelay: 1,
    });
    worker.on('error', () => {});
    this.workers.push(worker);
    worker.startStalledCheckTimer().catch(() => {});
    const capacity = this.capacities[name];
    while (!this.stopping) {
      await capacity.room();
      if (this.stopping) return;
      const job = await worker.getNextJob(this.locks.token).catch(() => sleep(RETRY_MS, undefined));
      if (!job?.id) continue;
      if (this.stopping) return void (await job.moveToWait(this.locks.token).catch(() => {}));
      const takenAt = await this.confirm(job);
      if (takenAt)
        await this.take(shard, name, job, this.locks.hold(`${worker.toKey(job.id)}:lock`, shard.slot, takenAt));
    }
  }

  /** When the job's lock dates from, if this worker still has it: a long step may have kept Redis's answer waiting. */
  private async confirm(job: Job<Parcel>): Promise<number | undefined> {
    for (let takenAt = job.processedOn ?? 0; ; ) {
      if (Date.now() - takenAt < LOCK_MS / 2) return takenAt;
      takenAt = Date.now();
      if (!(await job.extendLock(this.locks.token, LOCK_MS).catch(() => 0))) return undefined;
    }
  }

  /** Resolves when the next job may be taken. If anything fails, the lock lapses and the job is repeated. */
  private async take(shard: Shard, name: QueueName, job: Job<Parcel>, lock: Lock): Promise<void> {
    const { id = '', data: parcel } = job;
    const crashes = job.stalledCounter + (parcel.crashes ?? 0);
    try {
      if (parcel.version !== FORMAT_VERSION) throw new UnknownFormatError(parcel.version);
      const { entries, forget } = await this.open(shard, id, parcel, crashes > 0);
      if (job.stalledCounter > 0 && entries.length > 0) {
        this.connection.log.write('warn', `repeating ${entries.length} of the ${name} that a worker left unfinished`);
      }
      const alone = name === 'suspects' && crashes >= CRASHES.alone;
      if (alone) await this.capacities.suspects.idle();
      const results =
        name !== 'suspects' && crashes >= CRASHES.suspect
          ? entries.map((entry) => entry.isolate(crashes).then(() => true))
          : await this.start(entries, this.capacities[name], lock, crashes);
      const done = this.track(lock, this.complete(job, results, forget));
      if (name === 'suspects') await (alone ? done : Promise.race([done, sleep(SUSPECT_INTERVAL_MS)]));
    } catch (error) {
      this.connection.log.write('error', `job ${id} in ${name} stays queued: ${describeError(error)}`);
      const unknown = error instanceof UnknownFormatError;
      this.track(
        lock,
        unknown ? job.moveToDelayed(Date.now() + UNREADABLE_DELAY_MS, this.locks.token) : Promise.resolve(),
      );
    }
  }

  private async start(
    entries: readonly Entry[],
    capacity: Capacity,
    lock: Lock,
    crashes: number,
  ): Promise<Promise<boolean>[]> {
    const results: Promise<boolean>[] = [];
    let sliceEnd = performance.now() + SLICE_MS;
    capacity.take(entries.length);
    for (const entry of entries) {
      results.push(this.run(entry, new QueuedDelivery(entry.work, lock, crashes), capacity));
      if (performance.now() < sliceEnd) continue;
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MS;
    }
    return results;
  }

  private async run(entry: Entry, delivery: QueuedDelivery, capacity: Capacity): Promise<boolean> {
    try {
      await this.handler(delivery);
      if (delivery.lost) return false;
      entry.finish?.();
      return true;
    } catch (error) {
      this.connection.log.write('error', `work will be repeated: ${describeError(error)}`);
      // Its other branches and calls may still be running.
      delivery.giveBack();
      return false;
    } finally {
      capacity.release();
    }
  }

  private async complete(
    job: Job<Parcel>,
    results: readonly Promise<boolean>[],
    forget: Opened['forget'],
  ): Promise<void> {
    if ((await Promise.all(results)).includes(false)) return;
    this.connection.gatherWrites();
    await job.moveToCompleted(undefined, this.locks.token, false);
    await forget?.();
  }

  private track(lock: Lock, work: Promise<unknown>): Promise<void> {
    const settle = (): void => {
      lock.release();
      this.running.delete(tracked);
    };
    const tracked: Promise<void> = work.then(settle, settle);
    this.running.add(tracked);
    return tracked;
  }
}
