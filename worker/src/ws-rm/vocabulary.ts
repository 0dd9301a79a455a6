import type { NumberRange } from '@ganglion/shared/state';
import { createElement, setAttribute, type XmlElement } from '@ganglion/shared/xml';
import { ADDRESSING, type AddressingVersion } from '../content/index.ts';
import type { Version } from '../endpoints/layers/reliable-grouping.ts';

const NAMESPACES: Readonly<Record<Version, string>> = {
  '1.0': 'http://schemas.xmlsoap.org/ws/2005/02/rm',
  '1.1': 'http://docs.oasis-open.org/ws-rx/wsrm/200702',
};

export function isReliable({ uri }: XmlElement): boolean {
  return uri === NAMESPACES['1.0'] || uri === NAMESPACES['1.1'];
}

type Part = XmlElement | string | false | undefined;

/** Builds the elements that a source sends, in one version of the protocol. */
export class Vocabulary {
  private readonly is11: boolean;

  constructor(
    private readonly version: Version,
    readonly addressing: AddressingVersion,
  ) {
    this.is11 = version === '1.1';
  }

  /** The action of a message that is sent for the sake of this element. */
  actionOf({ uri, local }: XmlElement): string {
    return `${uri}/${local}`;
  }

  createSequence(offer: string | undefined): XmlElement {
    const offered = offer && this.about('Offer', offer, this.is11 && this.element('Endpoint', this.anonymous()));
    return this.element('CreateSequence', this.element('AcksTo', this.anonymous()), offered);
  }

  sequence(id: string, number: number, isLast: boolean, soapNamespace: string): XmlElement {
    const mark = isLast && !this.is11 && this.element('LastMessage');
    const header = this.about('Sequence', id, this.element('MessageNumber', String(number)), mark);
    setAttribute(header, 'mustUnderstand', '1', soapNamespace, 'soapenv');
    return header;
  }

  ackRequested(id: string): XmlElement {
    return this.about('AckRequested', id);
  }

  /** The header that acknowledges an offered sequence's replies, if there have been any. */
  acknowledgements(offer: string | undefined, ranges: readonly NumberRange[], isFinal = false): XmlElement[] {
    if (!offer || ranges.length === 0) return [];
    const parts = ranges.map(([lower, upper]) => {
      const range = this.element('AcknowledgementRange');
      setAttribute(range, 'Lower', String(lower));
      setAttribute(range, 'Upper', String(upper));
      return range;
    });
    return [this.about('SequenceAcknowledgement', offer, ...parts, isFinal && this.is11 && this.element('Final'))];
  }

  /** The requests that end a sequence, in order. In 1.0, the last message has closed it. */
  endings(id: string, last: number): XmlElement[] {
    if (!this.is11) return [this.about('TerminateSequence', id)];
    return ['CloseSequence', 'TerminateSequence'].map((name) =>
      this.about(name, id, this.element('LastMsgNumber', String(last))),
    );
  }

  private anonymous(): XmlElement {
    const { namespace, anonymous } = ADDRESSING[this.addressing];
    return createElement('Address', namespace, 'wsa', [anonymous]);
  }

  private about(name: string, id: string, ...parts: Part[]): XmlElement {
    return this.element(name, this.element('Identifier', id), ...parts);
  }

  private element(name: string, ...parts: Part[]): XmlElement {
    const content = parts.flatMap((part) => part || []);
    return createElement(name, NAMESPACES[this.version], 'wsrm', content);
  }
}
