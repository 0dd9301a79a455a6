import { randomUUID } from 'node:crypto';
import { unescape as percentDecoded } from 'node:querystring';
import { type HeaderList, isTrue, type Message, type Reply } from '@ganglion/shared/message';
import { SECURE_NOTE } from '@ganglion/shared/routing';
import { ANONYMOUS_ADDRESS } from '../../content/index.ts';
import { valueText } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';
import {
  type Address,
  noSuchTransport,
  parseAddress,
  schemeOf,
  TRANSPORTS,
  type Transport,
} from '../../transports/index.ts';
import { basicCredentials } from '../layers/credential.ts';

const IDEMPOTENCY_KEY = 'Idempotency-Key';
/** A key of ours that a backend sent back among its headers, and that the next call must not repeat. */
const ECHOED_KEY = 'endpoint.echoedKey';

/** Statuses whose `Location` the client is meant to follow to the backend. */
const OWN_LOCATION = new Set([201, 301, 302, 303, 307]);

export function routeTo(url: string): [Transport, Address] {
  const address = parseAddress(url);
  const transport = address && TRANSPORTS.get(address.scheme);
  if (transport) return [transport, address];
  const scheme = schemeOf(url);
  throw new Fault(
    scheme && !TRANSPORTS.has(scheme) ? noSuchTransport(scheme) : "the endpoint's address is not an absolute URL",
  );
}

/** Adds what a backend is told beside the message's own headers. */
export function completeHeaders(headers: HeaderList, message: Message, { credentials }: Address, key: string): void {
  const given = headers.get(IDEMPOTENCY_KEY);
  if (given === undefined) headers.append(IDEMPOTENCY_KEY, key);
  else if (given === message.flow.clientKey || given === message.notes.get(ECHOED_KEY))
    headers.set(IDEMPOTENCY_KEY, key);
  if (credentials) headers.set('Authorization', basicCredentials(percentDecoded(credentials)));
  if (!headers.has('User-Agent')) headers.append('User-Agent', 'Ganglion');
  const host = valueText(message.axis2.get('REQUEST_HOST_HEADER'));
  if (host) headers.set('Host', host);
}

export function closesConnection({ axis2 }: Message): true | undefined {
  return isTrue(axis2.get('NO_KEEPALIVE')) || isTrue(axis2.get('FORCE_HTTP_1.0')) || undefined;
}

/** The same path under the name by which the client knows this server, or relative if that is no longer known. */
function onThisServer(location: string, { headers, notes }: Message): string {
  const host = headers.get('Host');
  const origin = host ? `${notes.has(SECURE_NOTE) ? 'https' : 'http'}://${host}` : '';
  return `${origin}/${(parseAddress(location)?.path ?? location).replace(/^\/+/, '')}`;
}

/** The message that is to hold a backend's response. It takes over the request's properties and position. */
export function replyTo(request: Message, response: Reply, key: string): Message {
  const { headers, status } = response;
  if (headers.get(IDEMPOTENCY_KEY) === key) request.notes.set(ECHOED_KEY, key);
  const location = OWN_LOCATION.has(status) ? undefined : headers.get('Location');
  if (location !== undefined) headers.set('Location', onThisServer(location, request));
  return {
    ...request,
    id: `urn:uuid:${randomUUID()}`,
    axis2: new Map(),
    addressing: { to: ANONYMOUS_ADDRESS, relatesTo: request.id },
    failure: undefined,
  };
}
