/** What a message learns from the HTTP request or response that brought its body. */

import { type HeaderList, integerValue, type Message, rawBody } from '@ganglion/shared/message';
import { readAddressing } from './addressing.ts';
import { dropConnectionOptions } from './headers.ts';
import { type MediaType, mediaType, SOAP_TYPES, soapSyntax } from './media-type.ts';
import type { Payloads } from './payloads.ts';
import { FROM_BACKEND } from './read.ts';
import type { WriteOptions } from './request.ts';
import { SOAP_NAMESPACES } from './soap.ts';
import { inVersion } from './soap-versions.ts';
import { PLAIN_TEXT_XML, typeOf } from './types.ts';

export interface BackendResponse {
  readonly status: number;
  readonly statusText?: string;
  readonly headers: HeaderList;
  readonly bytes: Buffer;
}

/** The note that holds a backend's status and reason phrase, so that the phrase is not sent with another status. */
export const RECEIVED_STATUS = 'content:status';

function describeBody(message: Message, bytes: Buffer, type: MediaType | undefined): void {
  const { axis2 } = message;
  if (type) {
    axis2.set('messageType', type.essence);
    axis2.set('ContentType', type.text);
  }
  if (bytes.length === 0) axis2.set('NO_ENTITY_BODY', true);
  message.isRest = !soapSyntax(type);
}

function actionOf(headers: HeaderList, type: MediaType | undefined): string | undefined {
  const inner = typeOf(type?.parameters.get('start-info'));
  const parameter = type?.parameters.get('action') ?? inner?.parameters.get('action');
  return (parameter ?? headers.get('SOAPAction')?.replace(/^"(.*)"$/, '$1')) || undefined;
}

export function admitRequest(payloads: Payloads, message: Message): void {
  const { body, headers } = message;
  if (body.kind !== 'raw') return;
  const type = typeOf(body.contentType);
  dropConnectionOptions(headers);
  describeBody(message, body.bytes, type);
  message.addressing.action = actionOf(headers, type);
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
  notes.set(FROM_BACKEND, true);
  notes.delete(PLAIN_TEXT_XML);
  for (const name of ['messageType', 'ContentType', 'NO_ENTITY_BODY', 'CHARACTER_SET_ENCODING']) axis2.delete(name);
  describeBody(message, bytes, typeOf(contentType));
  axis2.set('HTTP_SC', integerValue(status));
  axis2.set('HTTP_SC_DESC', statusText ?? '');
  notes.set(RECEIVED_STATUS, `${status} ${statusText ?? ''}`);
  if (format && bytes.length > 0) undoFormat(payloads, message);
}

/** An endpoint's `format` changed the request, so XML that comes back is changed to what the client speaks. */
function undoFormat(payloads: Payloads, message: Message): void {
  const client = mediaType(message.flow.clientType ?? 'application/xml');
  const wanted = soapSyntax(client);
  const received = typeOf(message.headers.get('Content-Type'));
  if (!wanted) {
    if (payloads.dialect.formatUnwrapsReplies && soapSyntax(received)) {
      payloads.setType(message, 'application/xml');
      message.isRest = true;
    }
    return;
  }
  if (wanted === soapSyntax(received)) return;
  const envelope = received?.syntax === 'xml' ? undefined : payloads.soapEnvelope(message);
  if (!envelope && received?.syntax !== 'xml') return;
  if (envelope) payloads.setEnvelope(message, inVersion(envelope, SOAP_NAMESPACES[wanted]));
  if (received?.syntax !== 'related') payloads.setType(message, SOAP_TYPES[wanted].text);
}
