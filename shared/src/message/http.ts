import { HeaderList } from './headers.ts';
import type { Message } from './message.ts';

/** A request as it came off the socket. */
export interface HttpRequest {
  readonly method: string;
  /** The request target, undecoded. */
  readonly url: string;
  readonly headers: HeaderList;
  readonly body: Buffer;
  readonly remoteAddress: string;
  readonly secure: boolean;
  /** The listener that took it, when that is an inbound endpoint's and not the main one. */
  readonly listener?: string;
  /** It is a flow's own `local://` call, and crossed no network. */
  readonly local?: boolean;
}

/** An answer ready for the socket. The ingress adds the framing headers. */
export interface Reply {
  readonly status: number;
  readonly statusText?: string;
  readonly headers: HeaderList;
  readonly body: Buffer;
}

export function isReply(outcome: Message | Reply): outcome is Reply {
  return 'status' in outcome;
}

const NO_BYTES = Buffer.alloc(0);

export function emptyReply(status: number): Reply {
  return { status, headers: new HeaderList(), body: NO_BYTES };
}

export function jsonReply(status: number, content: object): Reply {
  const headers = new HeaderList(['Content-Type', 'application/json']);
  return { status, headers, body: Buffer.from(JSON.stringify(content)) };
}

/** Ganglion's own answer when a flow gives none. */
export function errorReply(status: number, cause: string, requestId?: string): Reply {
  const reply = jsonReply(status, { error: cause, requestId });
  if (requestId) reply.headers.append('X-Request-Id', requestId);
  return reply;
}
