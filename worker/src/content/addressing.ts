/** WS-Addressing: the SOAP headers that carry a message's `addressing` fields. */

import { randomUUID } from 'node:crypto';
import { copyMessage, isTrue, type Message } from '@ganglion/shared/message';
import {
  appendAll,
  childElements,
  createElement,
  detachAll,
  findChild,
  textOf,
  type XmlElement,
} from '@ganglion/shared/xml';
import type { Payloads } from './payloads.ts';
import { ensureSoapHeader, soapHeader } from './soap.ts';
import { faultIn } from './soap-fault.ts';

const FINAL = 'http://www.w3.org/2005/08/addressing';
const SUBMISSION = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';

/** What both namespaces end in. */
const MARK = Buffer.from('/addressing');

/** Notes on the messages of a request that was addressed: its namespace, its `MessageID` and its `Action`. */
const CLIENT_VERSION = 'addressing:version';
const CLIENT_ID = 'addressing:id';
const CLIENT_ACTION = 'addressing:action';

function addressingBlocks(envelope: XmlElement): XmlElement[] {
  const header = soapHeader(envelope);
  return header ? childElements(header).filter(({ uri }) => uri === FINAL || uri === SUBMISSION) : [];
}

function blockText(blocks: readonly XmlElement[], name: string): string | undefined {
  const block = blocks.find(({ local }) => local === name);
  return block && textOf(findChild(block, 'Address') ?? block).trim();
}

/** Whether an address means the connection that the request came on. */
export function isAnonymous(address: string): boolean {
  return address === `${FINAL}/anonymous` || address === `${SUBMISSION}/role/anonymous`;
}

/** Fills a SOAP request's fields from its headers. A body that shows no sign of having any stays unparsed. */
export function readAddressing(payloads: Payloads, message: Message): void {
  const { body, addressing, notes } = message;
  if (body.kind !== 'raw') return;
  const isOpaque = body.contentEncoding !== undefined || body.bytes.subarray(0, 4).includes(0);
  const envelope = isOpaque || body.bytes.includes(MARK) ? payloads.soapEnvelope(message) : undefined;
  const blocks = envelope ? addressingBlocks(envelope) : [];
  if (!blocks[0]) return;
  addressing.to = blockText(blocks, 'To') ?? addressing.to;
  addressing.action = blockText(blocks, 'Action') ?? addressing.action;
  addressing.from = blockText(blocks, 'From');
  addressing.replyTo = blockText(blocks, 'ReplyTo') ?? addressing.replyTo;
  addressing.faultTo = blockText(blocks, 'FaultTo');
  addressing.relatesTo = blockText(blocks, 'RelatesTo');
  const id = blockText(blocks, 'MessageID');
  if (id) {
    message.id = id;
    notes.set(CLIENT_ID, id);
  }
  notes.set(CLIENT_VERSION, blocks[0].uri);
  if (addressing.action) notes.set(CLIENT_ACTION, addressing.action);
}

/** A copy of the message, with these addressing headers in place of those that it had. */
function readdressed(
  payloads: Payloads,
  message: Message,
  version: string,
  values: Readonly<Record<string, string | undefined>>,
): Message {
  const copy = copyMessage(message);
  const envelope = payloads.editEnvelope(copy);
  detachAll(addressingBlocks(envelope));
  const blocks = Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : createElement(name, version, 'wsa', [value]),
  );
  appendAll(ensureSoapHeader(envelope), blocks);
  return copy;
}

/** The response as a client that used WS-Addressing expects it: with an action, and related to its request. */
export function addressedReply(payloads: Payloads, message: Message): Message {
  const { notes, axis2 } = message;
  const version = notes.get(CLIENT_VERSION);
  if (typeof version !== 'string' || isTrue(axis2.get('disableAddressingForOutMessages'))) return message;
  const envelope = payloads.soapEnvelope(message);
  if (!envelope) return message;
  const [id, requested] = [CLIENT_ID, CLIENT_ACTION].map((name) => notes.get(name)?.toString());
  const blocks = addressingBlocks(envelope);
  if (id !== undefined && blockText(blocks, 'RelatesTo') === id) return message;
  const chosen = [message.addressing.action, blockText(blocks, 'Action')].find((each) => each && each !== requested);
  const faultAction = version === FINAL ? `${FINAL}/soap/fault` : `${SUBMISSION}/fault`;
  return readdressed(payloads, message, version, {
    To: version === FINAL ? undefined : `${SUBMISSION}/role/anonymous`,
    Action: chosen ?? (faultIn(envelope) ? faultAction : `${requested ?? 'urn:mediate'}Response`),
    MessageID: `urn:uuid:${randomUUID()}`,
    RelatesTo: id,
  });
}
