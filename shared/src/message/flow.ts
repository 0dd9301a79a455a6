import { randomUUID } from 'node:crypto';
import type { Limits } from '../config/limits.ts';
import type { HeaderList } from './headers.ts';

/** Where a flow's answer goes: to the process that holds the client's socket, into a job's record, or nowhere. */
export type ReplyAddress =
  { readonly kind: 'client'; readonly inbox: string } | { readonly kind: 'job' } | { readonly kind: 'none' };

/** What all the messages of one request have in common. */
export interface Flow {
  /** Random and unguessable. It is the request id that clients see, a job's id, and names the flow's shard. */
  readonly id: string;
  /** The content hash of the configuration that the flow began on, and so ends on. */
  readonly configuration: string;
  readonly replyTo: ReplyAddress;
  /** Epoch milliseconds after which the client has stopped waiting, so the flow is not begun. */
  readonly startBy: number;
  /** Epoch milliseconds after which nothing more of the flow runs. */
  readonly deadline: number;
  /** The client's `Idempotency-Key`. */
  readonly clientKey?: string;
  /** The request's `Content-Type`, by which a SOAP client gets its own version back. */
  readonly clientType?: string;
}

/** A flow that no client waits for: a task's, a message processor's, a replayed dead letter's. */
export function unattendedFlow(configuration: string, timeoutMs: number): Flow {
  const deadline = Date.now() + timeoutMs;
  return { id: randomUUID(), configuration, replyTo: { kind: 'none' }, startBy: deadline, deadline };
}

/** The flow of an HTTP request that has just arrived. */
export function clientFlow(configuration: string, replyTo: ReplyAddress, headers: HeaderList, limits: Limits): Flow {
  const now = Date.now();
  const deadline = now + limits.flowMs;
  return {
    id: randomUUID(),
    configuration,
    replyTo,
    startBy: replyTo.kind === 'client' ? now + limits.replyMs : deadline,
    deadline,
    clientKey: headers.get('Idempotency-Key'),
    clientType: headers.get('Content-Type'),
  };
}
