import type { Message, Reply } from '@ganglion/shared/message';
import { Kind } from '../compiler/catalog.ts';
import { restartAt } from './position.ts';
import type { Block } from './step.ts';
import type { Task } from './task.ts';

/** What receives requests: a proxy, an API resource, an inbound endpoint or `main`. */
export interface Service {
  /** How logs and metrics name it, such as `api:Orders`. */
  readonly label: string;
  /** Where a request begins. */
  readonly requests: Block;
  /** Where the reply to a `send` goes, and a `loopback`. Without one, it goes straight to the client. */
  replies(): Block | undefined;
  /** The addresses of the handlers that a request, or the reply to a `send`, starts out with. Innermost last. */
  faultHandlers(message: Message, via: 'request' | 'reply' | 'receive'): string[];
  /** Protects each reply that `message` gives, and never rejects. Nothing else of the flow's may reach the client. */
  readonly seal?: (reply: Reply, message: Message, task: Task) => Promise<Reply>;
}

/** By the address that a message's `service` holds. */
export const SERVICES = new Kind<Service>('service');

/** Makes the service's first step the request's next. */
export function enterService(message: Message, service: Service): void {
  message.faultHandlers = service.faultHandlers(message, 'request');
  restartAt(message, service.requests);
}
