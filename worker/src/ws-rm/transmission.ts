import { covers, type NumberRange, type SequenceProgress, type Ticket } from '@ganglion/shared/state';
import { digest } from '../runtime/index.ts';
import { TransportError } from '../transports/index.ts';
import type { Answer } from './answer.ts';
import { resending, unacknowledged } from './resend.ts';
import type { Context, Established, Sequence } from './sequence.ts';

/** Sends one numbered message until the destination has it and its reply, if one is due, has come. */
export class Transmission {
  /** The message's number, with its neighbours that were acknowledged along with it. */
  acknowledged: NumberRange | undefined;
  private inFlight = 0;
  /** A sending may have been taken, and replied to, without our hearing of it. */
  private wasCutOff: boolean;
  /** A sending has been answered, and not with a refusal. */
  private wasTaken = false;
  /** A SOAP fault, after which all that is left is to learn whether the message counts as received. */
  private fault: Answer | undefined;

  constructor(
    private readonly context: Context,
    private readonly sequence: Sequence,
    private readonly established: Established,
    private readonly ticket: Ticket,
    private readonly isLast: boolean,
  ) {
    this.learnFrom(established);
    this.wasCutOff = ticket.repeated;
  }

  get isAcknowledged(): boolean {
    return this.acknowledged !== undefined;
  }

  get mayHaveArrived(): boolean {
    return this.isAcknowledged || this.wasTaken || this.wasCutOff;
  }

  /** Gives the answer that settled it, which is a refusal if the message is not acknowledged. */
  async run(): Promise<Answer | undefined> {
    const { policy, task, expectsReply } = this.context;
    return this.isAcknowledged && !expectsReply ? undefined : resending(policy, task, () => this.attempt());
  }

  private async attempt(): Promise<Answer> {
    const answer = this.fault ?? (await this.transmit());
    // Whether the message is safe to send in another sequence depends on what becomes of every sending.
    if (answer.endsSequence && this.inFlight > 0) throw unacknowledged(`it answered with ${answer.describe()}`);
    if (answer.endsSequence || (answer.isRefusal && !answer.isFault)) return answer;
    if (answer.isFault) this.fault = answer;
    const { number } = this.ticket;
    this.acknowledged ??= answer.rangeAround(this.established.id, number);
    if (answer.isReply && !answer.isFault) this.acknowledged ??= [number, number];
    // Some destinations acknowledge a message only in their answers to later ones.
    if (!this.isAcknowledged) this.learnFrom(await this.sequence.advance({}));
    if (!this.isAcknowledged) await this.requestAcknowledgement();
    if (answer.isFault) return answer;
    if (!this.isAcknowledged) throw unacknowledged(`message ${number} was not acknowledged`);
    // A destination hands out a lost reply again, if at all, in answer to the same message.
    const mayHaveReplied = this.wasCutOff || this.inFlight > 0;
    if (this.context.expectsReply && !answer.isReply && mayHaveReplied) throw unacknowledged('no reply came');
    return answer;
  }

  private async transmit(): Promise<Answer> {
    const { channel } = this.context;
    const { vocabulary, soapNamespace } = channel;
    const { id, offer, replies } = this.established;
    const { number } = this.ticket;
    this.inFlight++;
    try {
      const answer = await channel.transmit(`urn:ganglion:${digest(id)}:${number}`, [
        vocabulary.sequence(id, number, this.isLast, soapNamespace),
        vocabulary.ackRequested(id),
        ...vocabulary.acknowledgements(offer, replies),
      ]);
      this.wasTaken ||= !answer.isRefusal;
      return answer;
    } catch (error) {
      this.wasCutOff ||= !(error instanceof TransportError && error.phase === 'connecting');
      throw error;
    } finally {
      this.inFlight--;
    }
  }

  private async requestAcknowledgement(): Promise<void> {
    const { channel } = this.context;
    const { id } = this.established;
    const answer = await channel.control(undefined, [channel.vocabulary.ackRequested(id)]);
    this.acknowledged ??= answer.rangeAround(id, this.ticket.number);
  }

  private learnFrom({ acknowledged }: SequenceProgress): void {
    this.acknowledged ??= acknowledged.find((range) => covers([range], this.ticket.number));
  }
}
