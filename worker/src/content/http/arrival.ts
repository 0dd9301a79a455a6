/** What a message learns from the HTTP request or response that brought its body. */

import { type HeaderList, integerValue, type Message, rawBody } from '@ganglion/shared/message';
import { actionParameter, type MediaType, SOAP_TYPES, soapSyntax } from '../formats/media-type.ts';
import { NOTES } from '../notes.ts';
import type { Payloads } from '../payloads.ts';
import { mayBePlain } from '../read.ts';
import { readAddressing } from '../soap/addressing.ts';
import { SOAP_NAMESPACES } from '../soap/envelope.ts';
import { inVersion } from '../soap/versions.ts';
import { clientsVersion, markPlain, mayMention, typeOf } from '../types.ts';
import { BODILESS_STATUSES, dropConnectionOptions } from './headers.ts';
import type { WriteOptions } from './request.ts';

export interface BackendResponse {
  readonly status: number;
  readonly statusText?: string;
  readonly headers: HeaderList;
  readonly bytes: Buffer;
}

const ENVELOPE = Buffer.from('Envelope');
const METHODS_WITH_BODY: ReadonlySet<unknown> = new Set(['POST', 'PUT', 'PATCH']);

function describeBody(message: Message, bytes: Buffer, type: MediaType | undefined): void {
  const { axis2 } = message;
  if (type) {
    axis2.set('messageType', type.essence);
    axis2.set('ContentType', type.text);
  }
  message.isRest = bytes.length === 0 || !soapSyntax(type);
}

function actionOf(headers: HeaderList, type: MediaType | undefined): string | undefined {
  const parameter = type && actionParameter(type);
  return (parameter ?? headers.get('SOAPAction')?.replace(/^"(.*)"$/, '$1')) || undefined;
}

export function admitRequest(payloads: Payloads, message: Message): void {
  const { axis2, body, headers } = message;
  const { emptyBodyIsAbsent, requestsDefaultToXml } = payloads.dialect;
  if (body.kind !== 'raw') return;
  const type = typeOf(body.contentType);
  dropConnectionOptions(headers);
  describeBody(message, body.bytes, type);
  const isEmpty = body.bytes.length === 0;
  if (isEmpty && (emptyBodyIsAbsent || !METHODS_WITH_BODY.has(axis2.get('HTTP_METHOD'))))
    axis2.set('NO_ENTITY_BODY', true);
  // Left unset, the type reads as XML, while the body is still forwarded as what it is.
  if (requestsDefaultToXml && (!type || type.syntax === 'form')) axis2.delete('messageType');
  else if (!type) axis2.set('messageType', isEmpty ? 'application/xml' : 'application/octet-stream');
  message.addressing.action = actionOf(headers, type);
  if (type?.syntax === 'soap11' && mayBePlain(message, payloads.dialect) && !mayMention(body, ENVELOPE))
    markPlain(message);
  if (!message.isRest) readAddressing(payloads, message);
}

export function receiveResponse(
  payloads: Payloads,
  message: Message,
  { status, statusText, headers, bytes }: BackendResponse,
  { format }: WriteOptions,
): void {
  const { axis2, notes } = message;
  const contentType = headers.get('Content-Type');
  dropConnectionOptions(headers);
  message.headers = headers;
  message.body = rawBody(bytes, contentType, headers.get('Content-Encoding'));
  message.isFault = false;
  notes.delete(NOTES.plainFault);
  notes.delete(NOTES.plainBody);
  for (const name of ['messageType', 'ContentType', 'NO_ENTITY_BODY', 'CHARACTER_SET_ENCODING']) axis2.delete(name);
  describeBody(message, bytes, typeOf(contentType));
  if (bytes.length === 0 && (payloads.dialect.emptyBodyIsAbsent || BODILESS_STATUSES.has(status)))
    axis2.set('NO_ENTITY_BODY', true);
  const client = clientsVersion(message);
  if (client && bytes.length === 0 && !contentType) {
    // A payload that the flow makes next is for a SOAP client.
    axis2.set('messageType', SOAP_TYPES[client].text);
    message.isRest = false;
  }
  axis2.set('HTTP_SC', integerValue(status));
  axis2.set('HTTP_SC_DESC', statusText ?? '');
  notes.set(NOTES.received, `${status} ${statusText ?? ''}`);
  notes.set(NOTES.formatted, format !== undefined);
  if (format && bytes.length > 0) restoreVersion(payloads, message, typeOf(contentType));
}

/** The flow sees the answer of an endpoint with a `format` in the SOAP version that the request had. */
function restoreVersion(payloads: Payloads, message: Message, received: MediaType | undefined): void {
  const wanted = clientsVersion(message);
  if (!wanted || wanted === soapSyntax(received)) return;
  const envelope = payloads.soapEnvelope(message);
  if (!envelope) return;
  payloads.setEnvelope(message, inVersion(envelope, SOAP_NAMESPACES[wanted]));
  if (received?.syntax !== 'related') payloads.setType(message, SOAP_TYPES[wanted].text);
}
