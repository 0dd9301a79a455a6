/** What a message says about its own type, in the `messageType` and `ContentType` properties. */

import type { Dialect } from '@ganglion/shared/dialect';
import type { Message, RawBody } from '@ganglion/shared/message';
import { valueText } from '../expressions/values.ts';
import { UTF_8 } from './formats/charsets.ts';
import {
  charsetOf,
  type MediaType,
  mediaType,
  type SoapVersion,
  type Syntax,
  soapSyntax,
} from './formats/media-type.ts';
import { NOTES } from './notes.ts';

export function typeOf(text: string | undefined): MediaType | undefined {
  return text ? mediaType(text) : undefined;
}

export function axis2Text(message: Message, name: string): string | undefined {
  return valueText(message.axis2.get(name));
}

/** Bytes with no type are binary. */
export function arrivedAs(body: RawBody): Syntax {
  return typeOf(body.contentType)?.syntax ?? 'binary';
}

/** The type that picks how the body is written. */
export function messageType(message: Message): MediaType | undefined {
  const { body, headers } = message;
  const otherwise = body.kind === 'raw' ? body.contentType : headers.get('Content-Type');
  return typeOf(axis2Text(message, 'messageType') || otherwise);
}

/** The `Content-Type` for a body written as `type`. `ContentType` names it, unless it is left from another syntax. */
export function labelFor(message: Message, type: MediaType | undefined): MediaType | undefined {
  const label = typeOf(axis2Text(message, 'ContentType'));
  if (!label || !type) return label ?? type;
  if (label.essence === type.essence) return type.parameters.size > label.parameters.size ? type : label;
  const isLeftOver = label.syntax !== type.syntax && label.text === message.headers.get('Content-Type');
  const isChosen = label.syntax === 'other' && (type.syntax === 'xml' || type.syntax === 'json');
  return isLeftOver && !isChosen ? type : label;
}

export function markPlain(message: Message): void {
  message.isRest = true;
  message.notes.set(NOTES.plainBody, true);
  if (!message.notes.has(NOTES.received)) message.notes.set(NOTES.plainClient, true);
}

/** The SOAP version of the flow's request, if that was SOAP. */
export function clientsVersion({ flow, notes }: Message): SoapVersion | undefined {
  return notes.has(NOTES.plainClient) ? undefined : soapSyntax(typeOf(flow.clientType));
}

/** Whether a body may hold some ASCII text, judged without parsing it. Compression and UTF-16 hide any text. */
export function mayMention({ bytes, contentEncoding }: RawBody, text: Buffer): boolean {
  return contentEncoding !== undefined || bytes[2] === 0 || bytes[3] === 0 || bytes.includes(text);
}

/** What an axis2 property that nothing has set reads as. Setting it would change how the body is written. */
export function impliedProperty(message: Message, name: string, dialect: Dialect): string | undefined {
  const isDefaulted =
    dialect.requestsDefaultToXml && message.axis2.has('TransportInURL') && !message.notes.has(NOTES.received);
  switch (name) {
    case 'CHARACTER_SET_ENCODING':
      return charsetOf(typeOf(axis2Text(message, 'ContentType'))) ?? UTF_8;
    case 'messageType':
      return isDefaulted ? 'application/xml' : undefined;
    case 'ContentType':
      return isDefaulted ? 'application/x-www-form-urlencoded' : undefined;
    default:
      return undefined;
  }
}
