/** The WS-ReliableMessaging source: what an endpoint with `enableRM` does with each message. */

import type { Message } from '@ganglion/shared/message';
import { RELIABLE_SEQUENCES, type SequenceLifetimes, type SequenceNews, type Ticket } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import type { AddressingVersion } from '../content/index.ts';
import { EndpointFault, ERROR_CODES } from '../endpoints/fault.ts';
import type { Layer } from '../endpoints/layers/layer.ts';
import { groupingOf } from '../endpoints/layers/reliable-grouping.ts';
import { isOneWay } from '../endpoints/sending.ts';
import type { Resource } from '../resources/index.ts';
import { digest } from '../runtime/index.ts';
import { TransportError } from '../transports/index.ts';
import type { Answer } from './answer.ts';
import { Channel } from './channel.ts';
import { DEFAULT_POLICY, patienceMs, readPolicy } from './policy.ts';
import { type Context, type Established, refusal, Sequence } from './sequence.ts';
import { Transmission } from './transmission.ts';
import { Vocabulary } from './vocabulary.ts';

/** A ticket outlasts its message's resending by at least this, for the sake of a repeat. */
const REMEMBER_MS = 600_000;

export interface SourceOptions {
  /** Names the sequence of the messages that no `RMSequence` has seen. */
  readonly endpoint: string;
  readonly addressing: AddressingVersion;
  readonly policy: Resource | undefined;
  readonly flowMs: number;
}

export function reliableSource({ endpoint, addressing, policy: document, flowMs }: SourceOptions): Layer {
  const policy = document ? readPolicy(document) : DEFAULT_POLICY;
  const { idleMs } = policy;
  const lifetimes: SequenceLifetimes = { idleMs, keepMs: Math.max(idleMs, REMEMBER_MS) + patienceMs(policy, flowMs) };
  return (request, next, task, key) => {
    const expectsReply = !isOneWay(request);
    const grouping = groupingOf(request);
    const { version = policy.version, isLast = false } = grouping ?? {};
    const group = grouping ? (grouping.correlation ?? [key]) : [endpoint, expectsReply];
    const name = digest(JSON.stringify([request.addressing.to, version, addressing, group]));
    const channel = new Channel(request, next, task.program.content, new Vocabulary(version, addressing));
    return new Consignment({ task, channel, policy, lifetimes, expectsReply }, request, {
      name,
      key,
      isLast,
    }).deliver();
  };
}

interface Label {
  /** Under which its sequence is open. */
  readonly name: string;
  /** The same when a dead worker's work is repeated. */
  readonly key: string;
  readonly isLast: boolean;
}

function lostReply(): EndpointFault {
  const text = 'the WS-ReliableMessaging destination has the message, but its reply was lost';
  return new EndpointFault(text, { code: ERROR_CODES.unacknowledged, status: 502, retryable: false });
}

/** One message's way through a sequence. */
class Consignment {
  constructor(
    private readonly context: Context,
    private readonly request: Message,
    private readonly label: Label,
  ) {}

  async deliver(mayStartOver = true): Promise<Message> {
    const { context, label } = this;
    const { task, channel, lifetimes, expectsReply } = context;
    const ticket = await task.host.state.use(RELIABLE_SEQUENCES).number(label.name, label.key, label.isLast, lifetimes);
    const sequence = new Sequence(ticket.sequence, context);
    const established = await sequence.join(ticket.number).catch(async (error: unknown) => {
      await this.abandon(ticket, 'renumber');
      throw error;
    });

    const transmission = new Transmission(context, sequence, established, ticket, label.isLast);
    const settle = (answer?: Answer): Promise<void> =>
      this.settle(sequence, established, {
        acknowledged: transmission.acknowledged,
        delivered: ticket.number,
        reply: answer?.numberIn(established.offer),
        last: label.isLast ? ticket.number : undefined,
      });
    const answer = await transmission.run().catch(async (error: unknown) => {
      await (transmission.isAcknowledged ? settle() : this.abandon(ticket, 'keep-number'));
      throw transmission.isAcknowledged && error instanceof TransportError ? lostReply() : error;
    });

    if (!answer || transmission.isAcknowledged) {
      await settle(answer);
      if (expectsReply && answer?.isRefusal && !answer.isReply) throw lostReply();
      return channel.replyFrom(answer);
    }
    await this.abandon(ticket, 'renumber');
    if (expectsReply && answer.isFault && answer.isReply) return channel.replyFrom(answer);
    // A destination that has restarted knows the sequence no more. What it cannot have had is safe in a new one.
    if (answer.endsSequence && mayStartOver && !transmission.mayHaveArrived) return this.deliver(false);
    throw refusal(`message ${ticket.number}`, answer);
  }

  /** Whichever message is delivered last ends the sequence, which its own reply need not wait for. */
  private async settle(sequence: Sequence, established: Established, news: SequenceNews): Promise<void> {
    const { task } = this.context;
    const progress = await sequence.advance(news);
    task.fork(
      sequence.endIfComplete(established, progress).catch((error: unknown) => {
        task.log('warn', this.request, `sequence ${established.id} was not terminated: ${describeError(error)}`);
      }),
    );
  }

  /** The sequence has a gap now, behind which a destination that keeps order would hold every later message. */
  private async abandon({ sequence }: Ticket, onRepeat: 'renumber' | 'keep-number'): Promise<void> {
    const { host, delivery } = this.context.task;
    const { name, key } = this.label;
    if (!delivery.lost)
      await host.state.use(RELIABLE_SEQUENCES).abandon(name, sequence, onRepeat === 'renumber' ? key : undefined);
  }
}
