import { randomUUID } from 'node:crypto';
import { errorReply, type Message, type Reply, type ReplyAddress } from '../message/index.ts';
import { type Broker, UnavailableError } from './broker.ts';
import { InFlight } from './in-flight.ts';

/** After Redis has lost its data, the requests that workers had in hand get this long to be answered still. */
const LOSS_GRACE_MS = 3000;

interface Waiter {
  readonly answer: (reply: Reply) => void;
  readonly timer: NodeJS.Timeout;
}

/** Submits requests and connects each reply, from whichever worker, to the caller that waits for it. */
export class Switchboard {
  private constructor(
    private readonly broker: Broker,
    private readonly waiters: InFlight<Waiter>,
    /** For the flows of the messages given to `ask`. */
    readonly address: ReplyAddress,
  ) {}

  static async open(broker: Broker): Promise<Switchboard> {
    const waiters = new InFlight<Waiter>();
    const fail = (ids: readonly string[]): void => {
      for (const id of ids) settle(waiters, id, errorReply(502, 'Redis lost its data; the request may have run', id));
    };
    const inbox = await broker.openInbox(
      (flowId, reply) => settle(waiters, flowId, reply),
      () => setTimeout(fail, LOSS_GRACE_MS, waiters.keys()).unref(),
    );
    return new Switchboard(broker, waiters, { kind: 'client', inbox });
  }

  /** Answers everyone who still waits with 503. */
  abandonAll(cause: string): void {
    for (const id of this.waiters.keys()) settle(this.waiters, id, unavailableReply(new UnavailableError(cause), id));
  }

  /**
   * Calls `answer` exactly once: with the flow's first reply, 503 if it cannot be queued, or 504.
   * Resolves when the broker has taken or refused it.
   */
  ask(message: Message, timeoutMs: number, answer: (reply: Reply) => void): Promise<void> {
    const { id } = message.flow;
    this.hold(id, timeoutMs, answer);
    return this.broker.submit(message).catch((error: unknown) => settle(this.waiters, id, unavailableReply(error, id)));
  }

  /** Calls `answer` exactly once: with a reply that is being made here, or 504 if Redis keeps that waiting. */
  relay(making: Promise<Reply>, timeoutMs: number, answer: (reply: Reply) => void): Promise<void> {
    const id = randomUUID();
    this.hold(id, timeoutMs, answer);
    return making.then((reply) => settle(this.waiters, id, reply));
  }

  private hold(id: string, timeoutMs: number, answer: (reply: Reply) => void): void {
    this.expect(id, timeoutMs, answer, () =>
      answer(errorReply(504, `no answer within ${timeoutMs} ms (--reply-timeout-ms)`, id)),
    );
  }

  /** Waits for the first reply of a flow that the caller starts itself. Calls either `answer` or `expire`, once. */
  expect(flowId: string, timeoutMs: number, answer: (reply: Reply) => void, expire: () => void): void {
    const giveUp = (): unknown => this.waiters.take(flowId) && expire();
    this.waiters.set(flowId, { answer, timer: setTimeout(giveUp, timeoutMs) });
  }
}

export function unavailableReply(error: unknown, requestId?: string): Reply {
  const reply = errorReply(503, error instanceof UnavailableError ? error.message : 'Redis is unavailable', requestId);
  reply.headers.append('Retry-After', '1');
  return reply;
}

function settle(waiters: InFlight<Waiter>, flowId: string, reply: Reply): void {
  const waiter = waiters.take(flowId);
  if (!waiter) return;
  clearTimeout(waiter.timer);
  waiter.answer(reply);
}
