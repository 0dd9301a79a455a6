import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import * as bullmq from 'bullmq';
import { Cluster, Redis } from 'ioredis';
import type { Limits } from '../../config/limits.ts';
import { describeError } from '../../telemetry/errors.ts';
import type { Logger } from '../../telemetry/logger.ts';
import { connect, describeAddress, parseRedisUrl, type RedisAddress } from './address.ts';
import type { RedisClient, RedisContext, ScriptArgument, ScriptResult } from './context.ts';
import { Locks } from './locks.ts';
import { runScript } from './script.ts';

const CONNECT_MS = 3000;
const PROBE_MS = 500;
/** A Redis that keeps its socket open but lets this many probes go unanswered counts as away. */
const MISSED_PROBES = 4;
const CLOSE_MS = 2000;
const MANY_LISTENERS = 1000;

export interface ConnectionOptions {
  readonly url: string;
  /** Keeps this deployment's keys apart from another's. */
  readonly prefix: string;
  readonly limits: Limits;
  readonly log: Logger;
}

/** This process's link to Redis. */
export class Connection implements RedisContext {
  readonly bullmq = bullmq;
  readonly limits: Limits;
  readonly log: Logger;
  readonly prefix: string;
  private readonly closers: (() => Promise<void>)[] = [];
  private readonly probing: NodeJS.Timeout;
  private unansweredProbes = 0;
  private wasAway = false;
  private corked = false;
  private startedLocks: Locks | undefined;
  /** A random value in Redis, by which a Redis that came back empty is told from one that kept its data. */
  private epoch: string | null | undefined;
  private epochChecked = false;
  private readonly lossListeners: (() => void)[] = [];

  private constructor(
    readonly client: RedisClient,
    readonly address: RedisAddress,
    options: ConnectionOptions,
  ) {
    ({ limits: this.limits, log: this.log, prefix: this.prefix } = options);
    this.probing = setInterval(() => this.probe(), PROBE_MS).unref();
    client.on('ready', () => this.checkEpoch().catch(() => {}));
  }

  /** Fails with one plain line if Redis cannot be reached or is not fit for the job. */
  static async open(options: ConnectionOptions): Promise<Connection> {
    let address = parseRedisUrl(options.url);
    let client = await reach(address);
    if (address.topology === 'single' && (await client.info('cluster')).includes('cluster_enabled:1')) {
      client.disconnect();
      address = { ...address, topology: 'cluster' };
      client = await reach(address);
    }
    const connection = new Connection(client, address, options);
    for (const master of connection.masters) {
      const policy = /^maxmemory_policy:(\S+)/m.exec(await master.info('memory'))?.[1] ?? 'noeviction';
      if (policy === 'noeviction') continue;
      await connection.close();
      throw new Error(
        `Redis evicts keys (maxmemory-policy ${policy}), which would lose messages; set it to noeviction`,
      );
    }
    await connection.checkEpoch();
    return connection;
  }

  get masters(): Redis[] {
    return this.client instanceof Cluster ? this.client.nodes('master') : [this.client];
  }

  get locks(): Locks {
    if (this.startedLocks) return this.startedLocks;
    const locks = new Locks(this);
    this.onClose(() => locks.close());
    this.startedLocks = locks;
    return locks;
  }

  get outage(): string | undefined {
    const isUp = this.client.status === 'ready' && this.epochChecked && this.unansweredProbes < MISSED_PROBES;
    return isUp ? undefined : 'Redis is unavailable';
  }

  key(slot: string, name: string): string {
    return `${this.prefix}:{${slot}}:${name}`;
  }

  run(script: string, keys: readonly string[], args: readonly ScriptArgument[]): Promise<ScriptResult> {
    this.gatherWrites();
    return runScript(this.client, script, keys, args);
  }

  /** Makes the commands of this turn of the event loop leave in one system call. */
  gatherWrites(): void {
    if (this.corked || !(this.client instanceof Redis) || this.client.status !== 'ready') return;
    const { stream } = this.client;
    this.corked = true;
    stream.cork();
    setImmediate(() => {
      this.corked = false;
      stream.uncork();
    });
  }

  queueOptions(slot: string): bullmq.QueueBaseOptions & bullmq.KeyPrefixOptions {
    return { connection: this.client, prefix: this.key(slot, 'queue'), skipVersionCheck: true };
  }

  /** A further connection, for blocking commands. */
  another(): RedisClient {
    return connect(this.address).on('error', () => {});
  }

  onDataLoss(listener: () => void): void {
    this.lossListeners.push(listener);
  }

  onClose(close: () => Promise<void>): void {
    this.closers.push(close);
  }

  /** BullMQ's `close` would wait for a dead Redis for ever, so this gives up on it. */
  async close(): Promise<void> {
    clearInterval(this.probing);
    const closed = Promise.allSettled(this.closers.splice(0).map((close) => close())).then(() => this.client.quit());
    await Promise.race([closed.catch(() => {}), sleep(CLOSE_MS, undefined, { ref: false })]);
    this.client.disconnect();
  }

  private async checkEpoch(): Promise<void> {
    const key = this.key('deployment', 'epoch');
    const before = this.epoch;
    this.epochChecked = false;
    try {
      await this.client.set(key, randomUUID(), 'NX');
      this.epoch = await this.client.get(key);
    } finally {
      this.epochChecked = true;
    }
    if (before === undefined || before === this.epoch) return;
    this.log.write('error', 'Redis has come back without its data; turn on appendonly so that accepted work survives');
    for (const listener of this.lossListeners) listener();
  }

  private probe(): void {
    const away = this.outage !== undefined;
    if (away !== this.wasAway) {
      this.log.write(
        away ? 'error' : 'info',
        `Redis at ${describeAddress(this.address)} is ${away ? 'unavailable' : 'back'}`,
      );
    }
    this.wasAway = away;
    if (this.client.status !== 'ready' || this.unansweredProbes >= MISSED_PROBES) return;
    this.unansweredProbes++;
    const answered = (): void => {
      this.unansweredProbes = 0;
    };
    this.client.ping().then(answered, answered);
  }
}

function reach(address: RedisAddress): Promise<RedisClient> {
  const client = connect(address);
  // Every queue on this connection listens to it.
  client.setMaxListeners(MANY_LISTENERS);
  return new Promise((resolve, reject) => {
    let cause = 'no answer';
    client.on('error', (error: unknown) => {
      cause = describeError(error);
    });
    const timer = setTimeout(() => {
      client.disconnect();
      reject(new Error(`cannot use Redis at ${describeAddress(address)}: ${cause}`));
    }, CONNECT_MS);
    client.once('ready', () => {
      clearTimeout(timer);
      resolve(client);
    });
  });
}
