import type { Message } from '@ganglion/shared/message';
import { Fault } from '../runtime/index.ts';
import type { Endpoint, Recipients, Sending } from './endpoint.ts';
import { EndpointFault, ERROR_CODES } from './fault.ts';

/** Stands for an endpoint that is looked up when a message arrives. */
export class Reference implements Endpoint {
  private following = false;

  /** @param key The endpoint's name, or how to tell it from a message. */
  constructor(
    private readonly key: string | ((message: Message) => string),
    private readonly find: (key: string) => Endpoint | undefined,
  ) {}

  get weight(): number | undefined {
    return typeof this.key === 'string' ? this.follow(this.key, (target) => target?.weight) : undefined;
  }

  /** A missing endpoint counts as ready, so that sending to it says what is wrong. */
  isReady(message: Message, sending: Sending): boolean {
    return this.follow(this.keyFor(message), (target) => target?.isReady(message, sending) ?? true);
  }

  send(message: Message, sending: Sending): Promise<Message | Recipients> {
    const key = this.keyFor(message);
    return this.follow(key, (target) => {
      if (target) return target.send(message, sending);
      const options = { code: ERROR_CODES.unknownKey, retryable: false };
      throw new EndpointFault(`Couldn't find the endpoint with the key : ${key}`, options);
    });
  }

  private keyFor(message: Message): string {
    return typeof this.key === 'string' ? this.key : this.key(message);
  }

  private follow<T>(key: string, use: (target: Endpoint | undefined) => T): T {
    if (this.following) throw new Fault(`the endpoint ${key} refers to itself`);
    this.following = true;
    try {
      return use(this.find(key));
    } finally {
      this.following = false;
    }
  }
}
