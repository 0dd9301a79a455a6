import { randomUUID } from 'node:crypto';
import { copyMessage, HeaderList, type Message } from '@ganglion/shared/message';
import { appendAll, cloneNode, detachAll, type XmlElement } from '@ganglion/shared/xml';
import { addressedRequest, type Content, createEnvelope, ensureSoapHeader, SOAP_12 } from '../content/index.ts';
import type { Exchange } from '../endpoints/layers/layer.ts';
import { Answer, reliableBlocks } from './answer.ts';
import { unacknowledged } from './resend.ts';
import type { Vocabulary } from './vocabulary.ts';

/** The way to a destination, for one request and for the protocol's own messages on its behalf. */
export class Channel {
  readonly soapNamespace: string;

  constructor(
    private readonly request: Message,
    private readonly next: Exchange,
    private readonly content: Content,
    readonly vocabulary: Vocabulary,
  ) {
    const envelope = content.editEnvelope(request);
    detachAll(reliableBlocks(envelope));
    this.soapNamespace = envelope.uri;
  }

  /** Sends the request, with these blocks added to its header. */
  transmit(messageId: string, blocks: readonly XmlElement[]): Promise<Answer> {
    return this.exchange(this.request, messageId, blocks);
  }

  /** Sends a message of the protocol's own. Without a payload, it is there for its first block. */
  control(payload: XmlElement | undefined, blocks: readonly XmlElement[] = []): Promise<Answer> {
    const message = copyMessage(this.request);
    const subject = payload ?? blocks[0];
    const id = randomUUID();
    message.body = { kind: 'xml', envelope: createEnvelope(payload && [cloneNode(payload)], this.soapNamespace) };
    message.addressing.action = subject && this.vocabulary.actionOf(subject);
    // Under the request's key, a gateway would answer this as it answered the request, or the other way round.
    message.headers.set('Idempotency-Key', id);
    this.content.setType(message, this.soapNamespace === SOAP_12 ? 'application/soap+xml' : 'text/xml');
    return this.exchange(message, `urn:uuid:${id}`, blocks);
  }

  /** What the flow gets: the service's reply without the protocol's headers, or else an empty 202. */
  replyFrom(answer: Answer | undefined): Message {
    const reply = answer?.message ?? copyMessage(this.request);
    if (answer?.isReply) detachAll(reliableBlocks(this.content.editEnvelope(reply)));
    else this.content.receive(reply, { status: 202, headers: new HeaderList(), bytes: Buffer.alloc(0) });
    return reply;
  }

  private async exchange(message: Message, messageId: string, blocks: readonly XmlElement[]): Promise<Answer> {
    const { content, vocabulary } = this;
    const addressed = addressedRequest(content, message, vocabulary.addressing, { messageId, namesReplyTo: true });
    appendAll(ensureSoapHeader(content.editEnvelope(addressed)), blocks);
    const answer = new Answer(await this.next(addressed), content);
    if (answer.isTransient) throw unacknowledged(`it answered with ${answer.describe()}`);
    return answer;
  }
}
