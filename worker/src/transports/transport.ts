import type { HeaderList, Reply } from '@ganglion/shared/message';
import type { Task } from '../runtime/index.ts';
import type { Address } from './address.ts';

/** One call to a backend, ready for the wire. */
export interface BackendRequest {
  /** The name of the endpoint that makes the call, if it has one. */
  readonly endpoint: string | undefined;
  readonly address: Address;
  readonly method: string;
  readonly headers: HeaderList;
  readonly body: Buffer;
  /** For the whole exchange, from connecting to the reply's last byte. */
  readonly timeoutMs: number;
  /** Do not keep the connection for another call. */
  readonly closeConnection?: boolean;
}

/** Carries requests to the addresses of one scheme. It rejects with a `TransportError` if the backend is to blame. */
export type Transport = (request: BackendRequest, task: Task) => Promise<Reply>;

/**
 * `unreachable`: no connection was made. `closed`: the backend hung up. `garbled`: it broke the protocol.
 * `unacknowledged`: it did not confirm a reliable message.
 */
export type TransportFailure =
  'unreachable' | 'connect-timeout' | 'timeout' | 'closed' | 'garbled' | 'io' | 'unacknowledged';

/** How far a call had come. */
export type CallPhase = 'connecting' | 'waiting' | 'receiving';

export class TransportError extends Error {
  constructor(
    readonly failure: TransportFailure,
    readonly phase: CallPhase,
    message: string,
  ) {
    super(message);
  }
}
