import { setTimeout as pause } from 'node:timers/promises';
import type { Message } from '@ganglion/shared/message';
import { boolean, ConfigError, optional } from '../../compiler/index.ts';
import type { Endpoint, Recipients, Sending } from '../endpoint.ts';
import { ANONYMOUS, EndpointFault, ERROR_CODES } from '../fault.ts';

/** Between two attempts on the same child, so that one which never suspends is not hammered. */
const RESEND_PAUSE_MS = 50;

export const buildMessage = optional(boolean, 'Has no effect: a body can always be sent again.');

export function requireChildren(children: readonly Endpoint[]): void {
  if (children.length === 0) throw new ConfigError('required-element', 'add an <endpoint> element');
}

export function noReadyChild(kind: string, name: string = ANONYMOUS): EndpointFault {
  return new EndpointFault(`${kind} endpoint : ${name} - no ready child endpoints`, {
    code: ERROR_CODES.noReadyChild,
    status: 502,
    explanation: 'every endpoint of the group is suspended',
    retryable: true,
  });
}

/** Picks the child for the next attempt among those that pass the test. */
export type Chooser = (isUsable: (child: Endpoint) => boolean) => Endpoint | undefined;

export interface GroupDefinition {
  readonly kind: 'Failover' | 'Loadbalance';
  readonly name: string | undefined;
  readonly children: readonly Endpoint[];
  readonly choose: Chooser;
  /** For how long a message is sent again to children that have failed it. With 0 it gets one attempt only. */
  readonly retryForMs: number;
}

/** Sends a message to one of its children, and to another if that one fails. */
export class Group implements Endpoint {
  constructor(readonly definition: GroupDefinition) {}

  isReady(message: Message, sending: Sending): boolean {
    return this.definition.children.some((child) => child.isReady(message, sending));
  }

  send(message: Message, sending: Sending): Promise<Message | Recipients> {
    return this.sendFirstTo(this.chooseReady(message, sending), message, sending).then(([outcome]) => outcome);
  }

  chooseReady(message: Message, sending: Sending): Endpoint {
    const { kind, name, choose } = this.definition;
    const chosen = choose((child) => child.isReady(message, sending));
    if (!chosen) throw noReadyChild(kind, name);
    return chosen;
  }

  /** Gives the outcome and the child that it came from. When no child is left, the last one's error stands. */
  async sendFirstTo(first: Endpoint, message: Message, sending: Sending): Promise<[Message | Recipients, Endpoint]> {
    const { choose, retryForMs } = this.definition;
    const giveUpAt = Date.now() + retryForMs;
    const failed = new Set<Endpoint>();
    // Nothing suspends a direct sending's failed child, so it has to be passed over here.
    const isUsable = (child: Endpoint): boolean =>
      child.isReady(message, sending) && !(failed.has(child) && (sending.mode === 'direct' || Date.now() >= giveUpAt));
    for (let child = first; ; ) {
      try {
        return [await child.send(message, sending), child];
      } catch (error) {
        failed.add(child);
        const retryable = retryForMs > 0 && error instanceof EndpointFault && error.options.retryable;
        const next = retryable ? choose(isUsable) : undefined;
        if (next && failed.has(next)) await pause(RESEND_PAUSE_MS);
        if (!next || sending.task.delivery.lost) throw error;
        child = next;
      }
    }
  }
}
