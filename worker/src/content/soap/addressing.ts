/** WS-Addressing: the SOAP headers that carry a message's `addressing` fields. */

import { randomUUID } from 'node:crypto';
import { copyMessage, isTrue, type Message } from '@ganglion/shared/message';
import {
  append,
  childElements,
  createElement,
  detachAll,
  findChild,
  textOf,
  type XmlElement,
} from '@ganglion/shared/xml';
import { NOTES } from '../notes.ts';
import type { Payloads } from '../payloads.ts';
import { mayMention } from '../types.ts';
import { ensureSoapHeader, soapHeader } from './envelope.ts';
import { faultIn } from './fault.ts';

const FINAL = 'http://www.w3.org/2005/08/addressing';
const SUBMISSION = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';

/** Means the connection that the request came on. */
export const ANONYMOUS_ADDRESS = `${FINAL}/anonymous`;
const SUBMISSION_ANONYMOUS = `${SUBMISSION}/role/anonymous`;

export const ADDRESSING = {
  final: { namespace: FINAL, anonymous: ANONYMOUS_ADDRESS },
  submission: { namespace: SUBMISSION, anonymous: SUBMISSION_ANONYMOUS },
} as const;

export type AddressingVersion = keyof typeof ADDRESSING;

/** The addresses that name no place. */
export const NO_ADDRESS: ReadonlySet<string> = new Set(['', ANONYMOUS_ADDRESS, `${FINAL}/none`, SUBMISSION_ANONYMOUS]);

/** An addressed envelope has both. The first is much the quicker to rule out. */
const MARKS = [Buffer.from('Header'), Buffer.from('addressing')];

function addressingBlocks(envelope: XmlElement): XmlElement[] {
  const header = soapHeader(envelope);
  return header ? childElements(header).filter(({ uri }) => uri === FINAL || uri === SUBMISSION) : [];
}

function blockText(blocks: readonly XmlElement[], name: string): string | undefined {
  const block = blocks.find(({ local }) => local === name);
  return block && textOf(findChild(block, 'Address') ?? block).trim();
}

/** Fills a SOAP request's fields from its headers. A body that shows no sign of having any stays unparsed. */
export function readAddressing(payloads: Payloads, message: Message): void {
  const { body, addressing, notes } = message;
  if (body.kind !== 'raw') return;
  const envelope = MARKS.every((mark) => mayMention(body, mark)) ? payloads.soapEnvelope(message) : undefined;
  const blocks = envelope ? addressingBlocks(envelope) : [];
  if (!blocks[0]) return;
  const to = blockText(blocks, 'To');
  addressing.to = to ?? addressing.to;
  notes.set(NOTES.addressingTo, to ?? '');
  addressing.action = blockText(blocks, 'Action') ?? addressing.action;
  addressing.from = blockText(blocks, 'From');
  addressing.replyTo = blockText(blocks, 'ReplyTo') ?? ANONYMOUS_ADDRESS;
  addressing.faultTo = blockText(blocks, 'FaultTo');
  addressing.relatesTo = blockText(blocks, 'RelatesTo');
  const id = blockText(blocks, 'MessageID');
  if (id) {
    message.id = id;
    notes.set(NOTES.addressingId, id);
  }
  notes.set(NOTES.addressingVersion, blocks[0].uri);
  if (addressing.action) notes.set(NOTES.addressingAction, addressing.action);
}

function withoutAddressing(payloads: Payloads, message: Message): Message {
  const copy = copyMessage(message);
  detachAll(addressingBlocks(payloads.editEnvelope(copy)));
  return copy;
}

/** The request without its client's headers, which name this server and would misdirect a backend. */
export function forwardedRequest(payloads: Payloads, message: Message): Message {
  const to = message.notes.get(NOTES.addressingTo);
  if (to === undefined || isTrue(message.properties.get('PRESERVE_WS_ADDRESSING'))) return message;
  const envelope = payloads.soapEnvelope(message);
  const blocks = envelope ? addressingBlocks(envelope) : [];
  return blocks.length > 0 && (blockText(blocks, 'To') ?? '') === to ? withoutAddressing(payloads, message) : message;
}

/** The response as a client that used WS-Addressing expects it: with an action, and related to its request. */
export function addressedReply(payloads: Payloads, message: Message): Message {
  const { notes, axis2 } = message;
  const version = notes.get(NOTES.addressingVersion);
  if (typeof version !== 'string' || isTrue(axis2.get('disableAddressingForOutMessages'))) return message;
  const envelope = payloads.soapEnvelope(message);
  if (!envelope) return message;
  const [id, requested] = [NOTES.addressingId, NOTES.addressingAction].map((name) => notes.get(name)?.toString());
  const blocks = addressingBlocks(envelope);
  if (id !== undefined && blockText(blocks, 'RelatesTo') === id) return message;
  const chosen = [message.addressing.action, blockText(blocks, 'Action')].find((each) => each && each !== requested);
  const faultAction = version === FINAL ? `${FINAL}/soap/fault` : `${SUBMISSION}/fault`;
  return readdressed(payloads, message, version, {
    To: version === FINAL ? undefined : SUBMISSION_ANONYMOUS,
    Action: chosen ?? (faultIn(envelope) ? faultAction : `${requested ?? 'urn:mediate'}Response`),
    MessageID: `urn:uuid:${randomUUID()}`,
    RelatesTo: id,
  });
}

/** The request as a backend that uses WS-Addressing expects it. Its reply is to come back on the same connection. */
export function addressedRequest(
  payloads: Payloads,
  message: Message,
  version: AddressingVersion,
  { messageId = `urn:uuid:${randomUUID()}`, namesReplyTo = version === 'submission' } = {},
): Message {
  const { namespace, anonymous } = ADDRESSING[version];
  const { to, action = 'urn:mediate' } = message.addressing;
  const request = readdressed(payloads, message, namespace, {
    To: to,
    ReplyTo: namesReplyTo ? anonymous : undefined,
    MessageID: messageId,
    Action: action,
  });
  request.notes.delete(NOTES.addressingTo);
  return request;
}

/** A copy of the message, with these addressing headers in place of those that it had. */
function readdressed(
  payloads: Payloads,
  message: Message,
  version: string,
  values: Readonly<Record<string, string | undefined>>,
): Message {
  const copy = withoutAddressing(payloads, message);
  const header = ensureSoapHeader(payloads.editEnvelope(copy));
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    const content = name === 'ReplyTo' ? createElement('Address', version, 'wsa', [value]) : value;
    append(header, createElement(name, version, 'wsa', [content]));
  }
  return copy;
}
