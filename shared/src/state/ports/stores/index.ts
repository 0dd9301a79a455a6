import type { Processor, StoresListing } from '../../../console/index.ts';
import type { Message } from '../../../message/index.ts';
import type { Port } from '../../state.ts';
import { MemoryStores } from './memory.ts';
import { RedisStores } from './redis.ts';

export type { Processor, StoresListing };

export interface Stored {
  readonly id: string;
  /** Epoch milliseconds. */
  readonly time: number;
  readonly message: Message;
}

/** Message stores, and whether their processors run. A store has one reader at a time, who holds its lease. */
export interface Stores {
  /** Appends a message, which the caller no longer uses. Adding an id again does nothing. */
  add(store: string, id: string, message: Message): Promise<void>;
  /** Copies of the oldest messages, oldest first. They stay in the store until they are removed. */
  peek(store: string, count: number): Promise<Stored[]>;
  remove(store: string, id: string): Promise<void>;
  isActive(processor: Processor): Promise<boolean>;
  setActive(processor: Processor, active: boolean): Promise<void>;
  /** What a configuration declares, and any other store that still holds messages. */
  list(stores: readonly string[], processors: readonly Processor[]): Promise<StoresListing>;
}

export const STORES: Port<Stores> = { memory: () => new MemoryStores(), redis: (redis) => new RedisStores(redis) };
