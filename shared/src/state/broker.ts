import type { Flow, Message, Reply } from '../message/index.ts';
import type { Branch, Join } from './flows.ts';

export type Work =
  | { readonly kind: 'request'; readonly message: Message }
  | { readonly kind: 'branch'; readonly branch: Branch }
  | { readonly kind: 'timeout'; readonly join: Join; readonly generation: number };

export interface Delivery {
  readonly work: Work;
  /** A worker had it before and did not finish, so some of its effects may have happened. */
  readonly repeated: boolean;
  /** It has killed every worker that ran it. It is to be set aside, not run. */
  readonly poisoned: boolean;
  /** This worker was out of touch for so long that another may have the work. It must cause no more effects. */
  readonly lost: boolean;
  /** Makes it `lost`, so that it is delivered again. Absent where nothing would deliver it again. */
  giveBack?(): void;
}

/** Resolves when the work is done. If it rejects, or its worker dies, the work is delivered again. */
export type WorkHandler = (delivery: Delivery) => Promise<void>;

export interface Consumer {
  /** Takes no more work, and resolves when what was taken is done. */
  stop(): Promise<void>;
}

export interface Backlog {
  readonly requests: number;
  /** Chunks of split branches. */
  readonly chunks: number;
  /** How long the oldest request has waited. */
  readonly ageMs: number;
}

export type ReplyListener = (flowId: string, reply: Reply) => void;

/** Work cannot be taken or recorded now. That is no fault of the flow's, and it should be tried again. */
export class UnavailableError extends Error {}

/** Carries requests to workers and answers back. */
export interface Broker {
  /** Resolves once the request cannot be lost with this process. Rejects with an `UnavailableError`. */
  submit(message: Message): Promise<void>;
  consume(handler: WorkHandler): Promise<Consumer>;
  /** Sends an answer to the flow's reply address. A job keeps its first; an inbox hears every one. */
  reply(flow: Flow, reply: Reply): Promise<void>;
  /** Opens an inbox for replies and gives its name. `onLoss` hears when all that was queued is known to be gone. */
  openInbox(listener: ReplyListener, onLoss?: () => void): Promise<string>;
  backlog(): Promise<Backlog>;
}
