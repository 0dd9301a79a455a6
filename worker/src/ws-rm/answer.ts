import type { Message } from '@ganglion/shared/message';
import { covers, type NumberRange } from '@ganglion/shared/state';
import { attributeOf, childElements, textAt, type XmlElement } from '@ganglion/shared/xml';
import { type Content, readFault, soapHeader } from '../content/index.ts';
import { statusOf } from '../endpoints/exchange.ts';
import { isReliable } from './vocabulary.ts';

/** The faults by which a destination says that it takes no more messages in a sequence. */
const ENDINGS = /(^|:)(UnknownSequence|SequenceTerminated|SequenceClosed|MessageNumberRollover)$/;

/** The protocol's blocks in an envelope's header. */
export function reliableBlocks(envelope: XmlElement | undefined): XmlElement[] {
  const header = envelope && soapHeader(envelope);
  return header ? childElements(header).filter(isReliable) : [];
}

/** A destination's HTTP response, as the protocol sees it. */
export class Answer {
  readonly status: number;
  readonly payload: XmlElement | undefined;
  readonly isFault: boolean;
  private readonly blocks: readonly XmlElement[];

  constructor(
    readonly message: Message,
    content: Content,
  ) {
    const envelope = content.soapEnvelope(message);
    this.status = statusOf(message);
    this.payload = envelope && content.payload(message);
    this.isFault = content.isSoapFault(message);
    this.blocks = reliableBlocks(envelope);
  }

  /** It says that the destination, or something on the way to it, cannot answer just now. */
  get isTransient(): boolean {
    return !this.isFault && (this.status >= 500 || this.status === 408 || this.status === 429);
  }

  get isRefusal(): boolean {
    return this.isFault || this.status >= 300;
  }

  /** It comes from the service, and not just from the protocol. */
  get isReply(): boolean {
    if (this.endsSequence) return false;
    return this.payload ? !isReliable(this.payload) : this.block('Sequence') !== undefined;
  }

  get endsSequence(): boolean {
    const codes = [
      textAt(this.block('SequenceFault'), 'FaultCode'),
      textAt(this.payload, 'faultcode'),
      textAt(this.payload, 'Code', 'Subcode', 'Value'),
    ];
    return this.isFault && codes.some((code) => ENDINGS.test(code ?? ''));
  }

  /** What it is, for an error's text. */
  describe(): string {
    return this.isFault && this.payload ? `the fault "${readFault(this.payload).reason}"` : `status ${this.status}`;
  }

  /** The acknowledged range that holds this number, if there is one. */
  rangeAround(id: string, number: number): NumberRange | undefined {
    return this.blocks
      .filter((block) => block.local === 'SequenceAcknowledgement' && textAt(block, 'Identifier') === id)
      .flatMap(childElements)
      .map((range): NumberRange => [Number(attributeOf(range, 'Lower')), Number(attributeOf(range, 'Upper'))])
      .find((range) => range.every(Number.isSafeInteger) && covers([range], number));
  }

  /** Its number in the offered sequence, if it has one. */
  numberIn(offer: string | undefined): number | undefined {
    const header = this.block('Sequence');
    const number = Number(textAt(header, 'MessageNumber'));
    return textAt(header, 'Identifier') === offer && Number.isSafeInteger(number) && number > 0 ? number : undefined;
  }

  private block(name: string): XmlElement | undefined {
    return this.blocks.find(({ local }) => local === name);
  }
}
