import { HeaderList, type Message, type Reply } from '@ganglion/shared/message';
import { pathOf, splitServiceTarget } from '@ganglion/shared/routing';
import { createElement, serializeXml, type XmlElement } from '@ganglion/shared/xml';
import { type Content, createEnvelope, createFault, SOAP_11, SOAP_12 } from '../../content/index.ts';
import { targetOf } from '../services/arrival.ts';
import type { Operation } from './contract.ts';
import { sameName } from './vocabulary.ts';

/** By the action, the path, and last of all the payload, which only then is parsed. */
export function findOperation(
  operations: readonly Operation[],
  message: Message,
  content: Content,
): Operation | undefined {
  const named = (local: string | undefined): Operation | undefined =>
    operations.find(({ name }) => name.local === local);
  const byPayload = (): Operation | undefined => {
    const payload = message.axis2.has('NO_ENTITY_BODY') ? undefined : content.payload(message);
    return payload && (operations.find(({ input }) => sameName(input, payload)) ?? named(payload.local));
  };
  const { action = '' } = message.addressing;
  const byAction = operations.filter(({ actions }) => actions.includes(action));
  if (byAction.length > 0) return byAction.length === 1 ? byAction[0] : (byPayload() ?? byAction[0]);
  const [, segment] = pathOf(splitServiceTarget(targetOf(message))?.rest ?? '').split('/');
  return named(action) ?? named(segment) ?? byPayload();
}

export function xmlReply(status: number, mediaType: string, root: XmlElement): Reply {
  const body = Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>${serializeXml(root)}`);
  return { status, headers: new HeaderList(['Content-Type', `${mediaType}; charset=UTF-8`]), body };
}

/** In the client's own kind of XML. */
export function operationNotFound(message: Message): Reply {
  const action = message.addressing.action ?? 'null';
  const reason = `The endpoint reference (EPR) for the Operation not found is ${targetOf(message)} and the WSA Action = ${action}.`;
  if (message.isRest) return xmlReply(500, 'application/xml', createElement('faultstring', '', '', [reason]));
  const is12 = /application\/soap\+xml/i.test(message.flow.clientType ?? '');
  const version = is12 ? SOAP_12 : SOAP_11;
  const fault = createFault(
    { code: { local: is12 ? 'Sender' : 'Client', prefix: '', uri: undefined }, reason },
    version,
  );
  return xmlReply(500, is12 ? 'application/soap+xml' : 'text/xml', createEnvelope([fault], version));
}
