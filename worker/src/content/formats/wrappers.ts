/** The elements that stand for a body that is not XML. */

import { createElement, textOf, type XmlElement } from '@ganglion/shared/xml';

const PAYLOAD_NAMESPACE = 'http://ws.apache.org/commons/ns/payload';

export function textPayload(text: string): XmlElement {
  return createElement('text', PAYLOAD_NAMESPACE, '', text === '' ? [] : [text]);
}

export function binaryPayload(bytes: Buffer): XmlElement {
  return createElement('binary', PAYLOAD_NAMESPACE, '', [bytes.toString('base64')]);
}

/** The text or the bytes that a payload stands for, if it is such an element. */
export function unwrap(payload: XmlElement): string | Buffer | undefined {
  if (payload.uri !== PAYLOAD_NAMESPACE) return undefined;
  if (payload.local === 'binary') return Buffer.from(textOf(payload), 'base64');
  return payload.local === 'text' ? textOf(payload) : undefined;
}
