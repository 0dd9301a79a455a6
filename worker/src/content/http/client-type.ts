/** When a message is converted to the kind that the flow's client sent: plain XML, or a version of SOAP. */

import type { Message } from '@ganglion/shared/message';
import { type MediaType, PLAIN_XML, SOAP_TYPES, type SoapVersion, soapSyntax } from '../formats/media-type.ts';
import { unwrap } from '../formats/wrappers.ts';
import { NOTES } from '../notes.ts';
import type { Payloads } from '../payloads.ts';
import { SOAP_NAMESPACES } from '../soap/envelope.ts';
import { clientsVersion, messageType } from '../types.ts';

/** The type to answer with, if that is not the message's own. */
export function typeForClient(payloads: Payloads, message: Message): MediaType | undefined {
  const client = clientsVersion(message);
  return client ? typeForSoapClient(payloads, message, client) : typeForPlainClient(payloads, message);
}

/** The type in which a backend's response goes on to another backend, if that is not its own. */
export function typeForNextBackend(payloads: Payloads, message: Message): MediaType | undefined {
  const matches = payloads.dialect.readRepliesMatchClient && message.notes.has(NOTES.received);
  return matches ? typeForClient(payloads, message) : undefined;
}

/** Whether the flow has put an element of its own in place of a text body. */
function holdsMarkup(payloads: Payloads, message: Message): boolean {
  const payload = message.body.kind === 'xml' && !payloads.dialect.textTypeDropsMarkup && payloads.payload(message);
  return payload ? unwrap(payload) === undefined : false;
}

export function wasRead({ body }: Message): boolean {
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
  if (payloads.dialect.requestsDefaultToXml && message.body.kind === 'xml' && !message.axis2.has('messageType')) {
    if (messageType(message)?.syntax === 'form') return PLAIN_XML;
  }
  if (!soapSyntax(messageType(message)) || !matchesClient(payloads, message, undefined)) return undefined;
  return payloads.soapEnvelope(message) && !message.notes.has(NOTES.plainBody) ? PLAIN_XML : undefined;
}

/** The client's type, if the response is to be converted to it. */
function typeForSoapClient(payloads: Payloads, message: Message, client: SoapVersion): MediaType | undefined {
  const type = messageType(message);
  const matches = matchesClient(payloads, message, client);
  const keepsClientsVersion = payloads.dialect.repliesInClientsVersion || message.notes.get(NOTES.formatted) === true;
  if (type?.syntax === 'xml' || (type?.syntax === 'text' && holdsMarkup(payloads, message))) {
    return matches ? SOAP_TYPES[keepsClientsVersion ? client : 'soap11'] : undefined;
  }
  const version = soapSyntax(type);
  if (!version || !(matches || keepsClientsVersion)) return undefined;
  const wanted = keepsClientsVersion ? client : version;
  if (version === wanted && !wasRead(message)) return undefined;
  const envelope = payloads.soapEnvelope(message);
  const isRight =
    version === wanted && (!keepsClientsVersion || envelope?.uri === SOAP_NAMESPACES[wanted]) && !message.isRest;
  return envelope && !isRight ? SOAP_TYPES[wanted] : undefined;
}
