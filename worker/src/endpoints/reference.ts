import type { Message } from '@ganglion/shared/message';
import { Kind, type Site } from '../compiler/index.ts';
import { Fault, type Task } from '../runtime/index.ts';
import type { Endpoint, Recipients, Sending } from './endpoint.ts';
import { EndpointFault, ERROR_CODES } from './fault.ts';

export const ENDPOINTS = new Kind<Endpoint>('endpoint');

/** Stands for an endpoint that is looked up when a message arrives. */
export class Reference implements Endpoint {
  private following = false;

  constructor(
    private readonly key: (message: Message) => string,
    private readonly find: (key: string) => Endpoint | undefined,
  ) {}

  /** A missing endpoint counts as ready, so that sending to it says what is wrong. */
  isReady(message: Message, task: Task): boolean {
    return this.follow(message, (target) => target?.isReady(message, task) ?? true);
  }

  send(message: Message, sending: Sending): Promise<Message | Recipients> {
    return this.follow(message, (target, key) => {
      if (target) return target.send(message, sending);
      throw new EndpointFault(`Couldn't find the endpoint with the key : ${key}`, {
        code: ERROR_CODES.unknownKey,
        retryable: false,
      });
    });
  }

  private follow<T>(message: Message, use: (target: Endpoint | undefined, key: string) => T): T {
    const key = this.key(message);
    if (this.following) throw new Fault(`the endpoint ${key} refers to itself`);
    this.following = true;
    try {
      return use(this.find(key), key);
    } finally {
      this.following = false;
    }
  }
}

export function referTo(key: string, site: Site): Endpoint {
  return new Reference(() => key, site.refer(ENDPOINTS, key));
}
