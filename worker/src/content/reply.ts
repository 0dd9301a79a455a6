import { createHash } from 'node:crypto';
import { copyMessage, isTrue, type Message, type Reply } from '@ganglion/shared/message';
import { addressedReply } from './addressing.ts';
import { RECEIVED_STATUS } from './arrival.ts';
import { headerValue, outgoingHeaders } from './headers.ts';
import { type MediaType, SOAP_TYPES, soapSyntax } from './media-type.ts';
import type { Payloads } from './payloads.ts';
import { SOAP_NAMESPACES } from './soap.ts';
import { faultIn, plainFault } from './soap-fault.ts';
import { axis2Text, messageType, PLAIN_TEXT_XML, typeOf } from './types.ts';
import { type Entity, NO_ENTITY, writeBody } from './write.ts';

const BODILESS_STATUSES = new Set([204, 205, 304]);

export function writeReply(payloads: Payloads, message: Message, dropped: ReadonlySet<string>): Reply {
  const { axis2 } = message;
  const status = statusOf(payloads, message);
  const isBodiless = BODILESS_STATUSES.has(status) || isTrue(axis2.get('NO_ENTITY_BODY'));
  const { bytes, contentType } = isBodiless ? noEntity(message) : entityOf(payloads, message);
  const headers = outgoingHeaders(message.headers, dropped, contentType);
  if (bytes.length === 0) headers.delete('Content-Encoding');
  else if (isTrue(axis2.get('HTTP_ETAG'))) headers.set('ETag', `"${createHash('sha256').update(bytes).digest('hex')}"`);
  return { status, statusText: reasonPhrase(message, status), headers, body: bytes };
}

function statusOf(payloads: Payloads, message: Message): number {
  const { axis2, body, properties } = message;
  const chosen = Number(axis2Text(message, 'HTTP_SC'));
  // An interim status would leave the client waiting for the real one.
  if (Number.isInteger(chosen) && chosen >= 200 && chosen <= 999) return chosen;
  if (isTrue(axis2.get('SC_ACCEPTED'))) return 202;
  const isFault = message.isFault || (body.kind === 'xml' && payloads.isSoapFault(message));
  return isFault && !isTrue(axis2.get('FAULTS_AS_HTTP_200') ?? properties.get('FAULTS_AS_HTTP_200')) ? 500 : 200;
}

function reasonPhrase(message: Message, status: number): string | undefined {
  const phrase = axis2Text(message, 'HTTP_SC_DESC');
  if (!phrase) return undefined;
  const received = message.notes.get(RECEIVED_STATUS)?.toString();
  return received?.slice(4) === phrase && Number(received.slice(0, 3)) !== status ? undefined : headerValue(phrase);
}

/** A response that came without a body, as to HEAD, still says what type the body would have had. */
function noEntity({ body, headers }: Message): Entity {
  const cameEmpty = body.kind === 'raw' && body.bytes.length === 0;
  return cameEmpty ? { ...NO_ENTITY, contentType: headers.get('Content-Type') } : NO_ENTITY;
}

function entityOf(payloads: Payloads, message: Message): Entity {
  const client = soapSyntax(typeOf(message.flow.clientType));
  if (!client) return writeBody(payloads, withPlainFault(payloads, message), {});
  const type = payloads.dialect.repliesInClientsVersion ? clientsVersion(payloads, message, client) : undefined;
  return writeBody(payloads, addressedReply(payloads, message), { type });
}

/** The type to convert a SOAP response to, if it may be in another version than the client's. */
function clientsVersion(payloads: Payloads, message: Message, client: 'soap11' | 'soap12'): MediaType | undefined {
  const version = soapSyntax(messageType(message));
  if (!version || (message.body.kind === 'raw' && version === client)) return undefined;
  if (!payloads.soapEnvelope(message) || message.notes.has(PLAIN_TEXT_XML)) return undefined;
  const needsNoChange = version === client && payloads.envelope(message).uri === SOAP_NAMESPACES[client];
  return needsNoChange ? undefined : SOAP_TYPES[client];
}

function withPlainFault(payloads: Payloads, message: Message): Message {
  if (!message.isRest || !payloads.dialect.plainFaultsAreExceptions) return message;
  const envelope = payloads.soapEnvelope(message);
  const fault = envelope && faultIn(envelope);
  if (!fault) return message;
  const copy = copyMessage(message);
  payloads.setPayload(copy, [plainFault(fault)]);
  return copy;
}
