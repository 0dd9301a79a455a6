import { createHash } from 'node:crypto';
import { copyMessage, isTrue, type Message, type Reply } from '@ganglion/shared/message';
import { addressedReply } from './addressing.ts';
import { headerValue, outgoingHeaders } from './headers.ts';
import { type MediaType, PLAIN_XML, SOAP_TYPES, type SoapVersion, soapSyntax } from './media-type.ts';
import { NOTES } from './notes.ts';
import type { Payloads } from './payloads.ts';
import { SOAP_NAMESPACES } from './soap.ts';
import { faultIn, plainFault } from './soap-fault.ts';
import { axis2Text, clientsVersion, messageType, typeOf } from './types.ts';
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
  const received = message.notes.get(NOTES.received)?.toString();
  return received?.slice(4) === phrase && Number(received.slice(0, 3)) !== status ? undefined : headerValue(phrase);
}

/** A response that came without a body, as to HEAD, still says what type the body would have had. */
function noEntity({ body, headers }: Message): Entity {
  const cameEmpty = body.kind === 'raw' && body.bytes.length === 0;
  return cameEmpty ? { ...NO_ENTITY, contentType: headers.get('Content-Type') } : NO_ENTITY;
}

function entityOf(payloads: Payloads, message: Message): Entity {
  const client = clientsVersion(message);
  const type = client ? typeForSoapClient(payloads, message, client) : typeForPlainClient(payloads, message);
  const isPlain = client === undefined && (message.isRest || type !== undefined);
  const reply = isPlain ? withPlainFault(payloads, message) : addressedReply(payloads, message);
  const label = payloads.dialect.replyTypeIsHeader && !type ? typeOf(message.headers.get('Content-Type')) : undefined;
  return writeBody(payloads, reply, { type, label });
}

function wasRead({ body }: Message): boolean {
  return body.kind !== 'raw' || body.parsed !== undefined;
}

/** Whether the XML of a backend's response gains or loses an envelope to match what the client sent. */
function matchesClient({ dialect }: Payloads, message: Message, client: SoapVersion | undefined): boolean {
  const formatted = message.notes.get(NOTES.formatted);
  if (formatted === undefined) return false;
  if (dialect.readRepliesMatchClient) return formatted === true || wasRead(message);
  return formatted === true && client !== undefined;
}

function typeForPlainClient(payloads: Payloads, message: Message): MediaType | undefined {
  if (!soapSyntax(messageType(message)) || !matchesClient(payloads, message, undefined)) return undefined;
  return payloads.soapEnvelope(message) && !message.notes.has(NOTES.plainBody) ? PLAIN_XML : undefined;
}

/** The client's type, if the response is to be converted to it. */
function typeForSoapClient(payloads: Payloads, message: Message, client: SoapVersion): MediaType | undefined {
  const type = messageType(message);
  const matches = matchesClient(payloads, message, client);
  if (type?.syntax === 'xml') return matches ? SOAP_TYPES[client] : undefined;
  const version = soapSyntax(type);
  if (!version || !(matches || payloads.dialect.repliesInClientsVersion)) return undefined;
  if (version === client && !wasRead(message)) return undefined;
  const envelope = payloads.soapEnvelope(message);
  const isRight = version === client && envelope?.uri === SOAP_NAMESPACES[client] && !message.isRest;
  return envelope && !isRight ? SOAP_TYPES[client] : undefined;
}

function withPlainFault(payloads: Payloads, message: Message): Message {
  const envelope = wasRead(message) ? payloads.soapEnvelope(message) : undefined;
  const fault = envelope && faultIn(envelope);
  if (!fault) return message;
  const copy = copyMessage(message);
  payloads.setPayload(copy, [plainFault(fault)]);
  return copy;
}
