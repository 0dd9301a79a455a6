import { hash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ListedJob } from '../../console/index.ts';
import type { Flow, Reply } from '../../message/index.ts';
import { encode, REPLY } from '../../wire/index.ts';
import { UnavailableError } from '../broker.ts';
import { type Job, type Jobs, LISTED_JOBS } from '../jobs.ts';
import type { Connection } from './connection.ts';
import { decodeReply } from './inboxes.ts';
import { markRefusal } from './refusal.ts';
import type { Shards } from './shards.ts';

/** A job's records last only this long until it is queued, so an ingress that dies in between leaves nothing. */
const UNQUEUED_MS = 10_000;
const LOOK_MS = 50;

export class RedisJobs implements Jobs {
  constructor(
    private readonly connection: Connection,
    private readonly shards: Shards,
  ) {}

  async create(
    { id, deadline }: Flow,
    submissionKey: string | undefined,
    enqueue: () => Promise<void>,
  ): Promise<string> {
    const { client, outage, limits } = this.connection;
    if (outage) throw new UnavailableError(outage);
    const digest = submissionKey && hash('sha256', submissionKey);
    const submission = digest && this.shards.of(digest).key('submission', digest);
    const owner = await this.claim(submission, id);
    if (owner === id) {
      await enqueue().catch((error: unknown) => {
        client.del(this.keyOf(id)).catch(() => {});
        throw error;
      });
    }
    // Also for an earlier submission's job, whose ingress may have died just before this.
    const lifetimeMs = deadline - Date.now() + limits.jobResultMs;
    await Promise.all([
      this.connection.run('keep-job', [this.keyOf(owner)], [lifetimeMs]),
      owner === id && this.connection.run('list-job', [this.latestKey], [id, Date.now(), LISTED_JOBS, lifetimeMs]),
      submission && client.set(submission, owner, 'PX', lifetimeMs),
    ]);
    return owner;
  }

  async proceed(id: string): Promise<boolean> {
    return (await this.connection.run('proceed-job', [this.keyOf(id)], []).catch(markRefusal)) === 1;
  }

  async get(id: string): Promise<Job | undefined> {
    const { client, outage } = this.connection;
    if (outage) throw new UnavailableError(outage);
    const [state, done, total, result] = await client.hmgetBuffer(this.keyOf(id), 'state', 'done', 'total', 'result');
    if (!state) return undefined;
    return {
      state: String(state) as Job['state'],
      done: Number(done),
      total: Number(total),
      result: result ? decodeReply(result, id) : undefined,
    };
  }

  async list(): Promise<ListedJob[]> {
    const { client } = this.connection;
    const listed = async (id: string): Promise<ListedJob[]> => {
      const [time, [state, done, total]] = await Promise.all([
        client.zscore(this.latestKey, id),
        client.hmget(this.keyOf(id), 'state', 'done', 'total'),
      ]);
      if (!state || !time) return [];
      return [{ id, time: Number(time), state: state as Job['state'], done: Number(done), total: Number(total) }];
    };
    return (await Promise.all((await client.zrevrange(this.latestKey, 0, -1)).map(listed))).flat();
  }

  async cancel(id: string): Promise<Job | undefined> {
    const { outage, limits } = this.connection;
    if (outage) throw new UnavailableError(outage);
    const shard = this.shards.of(id);
    await this.connection.run(
      'cancel-job',
      [shard.key('flow', id), shard.key('operation', id), this.keyOf(id), shard.joinsKey],
      [limits.jobResultMs],
    );
    return this.get(id);
  }

  async finish(id: string, result: Reply): Promise<void> {
    await this.connection.run(
      'finish-job',
      [this.keyOf(id)],
      [encode(REPLY, result), this.connection.limits.jobResultMs],
    );
  }

  private get latestKey(): string {
    return this.connection.key('deployment', 'latest-jobs');
  }

  private keyOf(id: string): string {
    return this.shards.of(id).key('job', id);
  }

  /**
   * Reserves a record for `id`, and gives the id of the job that has the submission key. That is an earlier job's
   * only once it is known to be queued: until then this waits, and takes the key over if the reservation lapses.
   */
  private async claim(submission: string | undefined, id: string): Promise<string> {
    for (let lapsed = ''; ; ) {
      await this.connection.run('reserve-job', [this.keyOf(id)], [UNQUEUED_MS]);
      if (!submission) return id;
      const owner = String(await this.connection.run('claim-submission', [submission], [id, lapsed, UNQUEUED_MS]));
      if (owner === id) return id;
      const [state, reserved] = await this.connection.client.hmget(this.keyOf(owner), 'state', 'total');
      if (state) return owner;
      if (reserved) await sleep(LOOK_MS);
      else lapsed = owner;
    }
  }
}
