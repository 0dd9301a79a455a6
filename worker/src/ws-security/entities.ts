/** Security works on a message as it is on the wire, so that nothing can change it afterwards. */

import { createMessage, type HeaderList, rawBody } from '@ganglion/shared/message';
import { serializeXml, type XmlElement } from '@ganglion/shared/xml';
import { actionParameter, mediaType, NOTES, quoted, SOAP_11, SOAP_TYPES } from '../content/index.ts';
import type { Task } from '../runtime/index.ts';

export interface Entity {
  readonly headers: HeaderList;
  readonly body: Buffer;
}

export interface Soap {
  /** With any MTOM parts inside it. */
  readonly envelope: XmlElement;
  /** Parts travel beside it that it does not include. */
  readonly hasAttachments: boolean;
}

/** Undefined for anything but a well-formed SOAP envelope. */
export function readSoap({ headers, body }: Entity, { flow, program: { content } }: Task): Soap | undefined {
  if (body.length === 0) return undefined;
  const message = createMessage(flow, '');
  const contentType = headers.get('Content-Type');
  message.body = rawBody(body, contentType, headers.get('Content-Encoding'));
  message.notes.set(NOTES.received, '');
  const envelope = content.soapEnvelope(message);
  if (!envelope || message.notes.has(NOTES.plainBody)) return undefined;
  const isMtom = /application\/xop\+xml/i.test(contentType ?? '');
  return { envelope, hasAttachments: !isMtom && Boolean(content.attachments(message)?.length) };
}

/** The same request or reply around another envelope, uncompressed and in UTF-8. */
export function withEnvelope<T extends Entity>(entity: T, envelope: XmlElement): T {
  const headers = entity.headers.copy();
  const action = actionParameter(mediaType(headers.get('Content-Type') ?? ''));
  const soap12 = `${SOAP_TYPES.soap12.text}${action ? `; action=${quoted(action)}` : ''}`;
  headers.set('Content-Type', `${envelope.uri === SOAP_11 ? SOAP_TYPES.soap11.text : soap12}; charset=UTF-8`);
  for (const stale of ['Content-Encoding', 'Content-Length', 'ETag']) headers.delete(stale);
  return { ...entity, headers, body: Buffer.from(serializeXml(envelope)) };
}

export const NO_ATTACHMENTS = 'WS-Security cannot protect its attachments; send them as MTOM';
