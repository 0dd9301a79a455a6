import type * as BullMq from 'bullmq';
import type { Cluster, Redis } from 'ioredis';
import type { Limits } from '../../config/limits.ts';
import type { Logger } from '../../telemetry/logger.ts';
import type { Locks } from './locks.ts';

export type RedisClient = Redis | Cluster;
export type ScriptArgument = string | number | Buffer;
/** Lua's strings come back as bytes, and its `false` as null. */
export type ScriptResult = Buffer | number | null | ScriptResult[];

/** What a Redis adapter is built from. It brings the libraries too, so that a process without Redis loads none. */
export interface RedisContext {
  /** Commands wait for Redis to come back, and may then be sent twice. Never block on it. */
  readonly client: RedisClient;
  readonly bullmq: typeof BullMq;
  readonly limits: Limits;
  readonly log: Logger;
  /** Renews locks from a thread of its own, which starts on first use. */
  readonly locks: Locks;
  /** A key of this deployment. Keys with the same `slot` may be used in one script. */
  key(slot: string, name: string): string;
  /** Runs `lua/NAME.lua`, in order with this process's other commands. */
  run(script: string, keys: readonly string[], args: readonly ScriptArgument[]): Promise<ScriptResult>;
  /** For a BullMQ queue or worker whose keys lie in `slot`. */
  queueOptions(slot: string): BullMq.QueueBaseOptions & BullMq.KeyPrefixOptions;
  /** A further connection, for subscribing or blocking. Its owner closes it. */
  another(): RedisClient;
  /** Has something closed before the connections are. */
  onClose(close: () => Promise<void>): void;
}
