import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import {
  covers,
  RELIABLE_SEQUENCES,
  type SequenceIds,
  type SequenceLifetimes,
  type SequenceNews,
  type SequenceProgress,
} from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import { textAt } from '@ganglion/shared/xml';
import { EndpointFault, ERROR_CODES } from '../endpoints/fault.ts';
import type { Task } from '../runtime/index.ts';
import type { Answer } from './answer.ts';
import type { Channel } from './channel.ts';
import { type Policy, patienceMs } from './policy.ts';
import { resending, unacknowledged } from './resend.ts';

const FIRST_POLL_MS = 5;
const LONGEST_POLL_MS = 250;

/** What all the work for one message needs. */
export interface Context {
  readonly task: Task;
  readonly channel: Channel;
  readonly policy: Policy;
  readonly lifetimes: SequenceLifetimes;
  readonly expectsReply: boolean;
}

/** A sequence that the destination knows. */
export interface Established extends SequenceIds, SequenceProgress {}

export function refusal(what: string, answer: Answer): EndpointFault {
  const explanation = `the WS-ReliableMessaging destination refused ${what}`;
  const text = `${explanation} with ${answer.describe()}`;
  return new EndpointFault(text, { code: ERROR_CODES.unacknowledged, status: 502, explanation, retryable: false });
}

/** The beginning and the end of a sequence, which any number of workers may be sending in. */
export class Sequence {
  constructor(
    private readonly name: string,
    private readonly context: Context,
  ) {}

  /** Message 1 creates the sequence, again if its worker dies. The others wait for that, and share its failure. */
  async join(number: number): Promise<Established> {
    const { policy, task } = this.context;
    let progress = await this.advance({});
    if (number === 1 && !progress.creation) progress = await this.create();
    const giveUpAt = Date.now() + patienceMs(policy, task.flow.deadline - Date.now());
    for (let waitMs = FIRST_POLL_MS; !progress.creation && Date.now() < giveUpAt; waitMs *= 2) {
      await pause(Math.min(waitMs, LONGEST_POLL_MS));
      progress = await this.advance({});
    }
    const { creation = { failure: 'its first message did not get through in time' } } = progress;
    if ('failure' in creation) throw unacknowledged(`the sequence was not created: ${creation.failure}`);
    return { ...progress, ...creation };
  }

  advance(news: SequenceNews): Promise<SequenceProgress> {
    const { task, lifetimes } = this.context;
    return task.host.state.use(RELIABLE_SEQUENCES).advance(this.name, news, lifetimes);
  }

  /** Closes and terminates the sequence, if its last message and all before it have been delivered. */
  async endIfComplete({ id, offer }: SequenceIds, { delivered, replies, last }: SequenceProgress): Promise<void> {
    if (last === undefined || !covers(delivered, 1, last)) return;
    const { channel, policy, task } = this.context;
    const { vocabulary } = channel;
    for (const ending of vocabulary.endings(id, last)) {
      const send = (): Promise<Answer> => channel.control(ending, vocabulary.acknowledgements(offer, replies, true));
      const answer = await resending(policy, task, send);
      if (answer.isRefusal && !answer.endsSequence) throw refusal(ending.local, answer);
    }
  }

  private async create(): Promise<SequenceProgress> {
    const { policy, task } = this.context;
    const creation = await resending(policy, task, () => this.requestCreation()).catch(async (error: unknown) => {
      if (!task.delivery.lost) await this.advance({ creation: { failure: describeError(error) } });
      throw error;
    });
    return this.advance({ creation });
  }

  /** Each request makes its own offer, since one whose answer was lost has used its offer up. */
  private async requestCreation(): Promise<SequenceIds> {
    const { channel, expectsReply } = this.context;
    const offer = expectsReply ? `urn:uuid:${randomUUID()}` : undefined;
    const answer = await channel.control(channel.vocabulary.createSequence(offer));
    const response = answer.payload?.local === 'CreateSequenceResponse' ? answer.payload : undefined;
    const id = textAt(response, 'Identifier');
    if (!id) throw refusal('CreateSequence', answer);
    return { id, offer: textAt(response, 'Accept') === undefined ? undefined : offer };
  }
}
