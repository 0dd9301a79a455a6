import type { Message } from '@ganglion/shared/message';
import type { Task } from '../../runtime/index.ts';
import type { Sending } from '../endpoint.ts';

/** Sends a request on, and gives its reply. A `TransportError` counts against the endpoint only if it leaves all layers. */
export type Exchange = (request: Message) => Promise<Message>;

/**
 * Wraps an endpoint's exchanges, as authentication and WS-Addressing do. `request` is a copy that it may change,
 * whose `To` is the backend's address. It may call `next` more than once, and change the reply.
 * `key` is the sending's.
 */
export type Layer = (request: Message, next: Exchange, task: Task, key: string) => Promise<Message>;

/** The first layer is outermost. */
export function layered(layers: readonly Layer[], innermost: Exchange, { task, key }: Sending): Exchange {
  return layers.reduceRight<Exchange>((next, layer) => (request) => layer(request, next, task, key), innermost);
}
