import type { Message } from '../message/index.ts';

/** A message that could go no further, kept until someone replays or deletes it. */
export interface DeadLetter {
  /** The same when the failing work is repeated, so that it is kept once. */
  readonly id: string;
  /** Epoch milliseconds. */
  readonly time: number;
  readonly requestId: string;
  readonly cause: string;
  /** Where it stopped, such as `orders.xml:14 <send>`. */
  readonly step: string;
}

export interface OpenedDeadLetter extends DeadLetter {
  /** Positioned at the step, so that a replay begins there. Absent if this release cannot read its format. */
  readonly message: Message | undefined;
}

export interface DeadLetters {
  add(letter: DeadLetter, message: Message): Promise<void>;
  /** Newest first. */
  list(offset: number, count: number): Promise<DeadLetter[]>;
  count(): Promise<number>;
  get(id: string): Promise<OpenedDeadLetter | undefined>;
  /** False if there was none. */
  delete(id: string): Promise<boolean>;
}
