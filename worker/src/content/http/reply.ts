import { createHash } from 'node:crypto';
import { copyMessage, isTrue, type Message, type Reply } from '@ganglion/shared/message';
import { NOTES } from '../notes.ts';
import type { Payloads } from '../payloads.ts';
import { addressedReply } from '../soap/addressing.ts';
import { faultIn, plainFault } from '../soap/fault.ts';
import { axis2Text, clientsVersion, typeOf } from '../types.ts';
import { type Entity, NO_ENTITY, writeBody } from '../write.ts';
import { typeForClient, wasRead } from './client-type.ts';
import { BODILESS_STATUSES, headerValue, outgoingHeaders } from './headers.ts';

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
  const { axis2, body, notes, properties } = message;
  const chosen = axis2Text(message, 'HTTP_SC') ?? '';
  // An interim status would leave the client waiting for the real one.
  if (/^[2-9]\d\d$/.test(chosen)) return Number(chosen);
  if (isTrue(axis2.get('SC_ACCEPTED'))) return 202;
  // A body that merely passes through is not parsed to find out.
  const mayBeFault = message.isFault || body.kind === 'xml';
  const isFault = notes.has(NOTES.plainFault) || (mayBeFault && payloads.countsAsFault(message));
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
  const type = typeForClient(payloads, message);
  const isPlain = clientsVersion(message) === undefined && (message.isRest || type !== undefined);
  const reply = isPlain ? withPlainFault(payloads, message) : addressedReply(payloads, message);
  const label = payloads.dialect.replyTypeIsHeader && !type ? typeOf(message.headers.get('Content-Type')) : undefined;
  return writeBody(payloads, reply, { type, label });
}

function withPlainFault(payloads: Payloads, message: Message): Message {
  const envelope = wasRead(message) && payloads.countsAsFault(message) ? payloads.soapEnvelope(message) : undefined;
  const fault = envelope && faultIn(envelope);
  if (!fault) return message;
  const copy = copyMessage(message);
  payloads.setPayload(copy, [plainFault(fault)]);
  return copy;
}
