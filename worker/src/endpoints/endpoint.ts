import type { Message } from '@ganglion/shared/message';
import type { Task } from '../runtime/index.ts';

/**
 * `detached`: the reply carries the flow on. `blocking`: the sender waits in place, so a timeout always faults.
 * `direct`: blocking, and it neither heeds nor causes suspension, as the sender has its own way with failures.
 */
export type SendMode = 'detached' | 'blocking' | 'direct';

/** One sending of a message, however many attempts it takes. */
export interface Sending {
  readonly task: Task;
  /** Names it: the same when a dead worker's work is repeated, and different for every other sending. */
  readonly key: string;
  readonly mode: SendMode;
}

/** A recipient list's answer to being sent a message: each of these is to get a copy of `message`. */
export interface Recipients {
  readonly recipients: readonly Endpoint[];
  readonly message: Message;
}

/** Somewhere that a message can be sent. */
export interface Endpoint {
  /** Its consecutive turns under weighted load balancing. */
  readonly weight?: number | undefined;
  /** Whether a group may choose it now. */
  isReady(message: Message, sending: Sending): boolean;
  /**
   * Gives the reply: a new message that goes on with the request's properties and position. The request is left
   * as it was. Throws at once, without a promise, if nothing can be sent.
   */
  send(message: Message, sending: Sending): Promise<Message | Recipients>;
}

/** What the element inside an `<endpoint>` is read into. */
export type EndpointBuilder = (name: string | undefined) => Endpoint;
