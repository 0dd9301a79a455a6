import { isTrue, type Message } from '@ganglion/shared/message';
import { type Scheme, SECURE_NOTE, splitServiceTarget, withoutOrigin } from '@ganglion/shared/routing';

const SOAP_TYPES = new Set(['text/xml', 'application/soap+xml', 'multipart/related']);
const ACTION_PARAMETER = /;\s*action\s*=\s*(?:"([^"]*)"|([^;\s]*))/i;

/** The client's method. A message that a task injected has none. */
export function methodOf({ axis2 }: Message): string | undefined {
  const method = axis2.get('HTTP_METHOD');
  return typeof method === 'string' ? method : undefined;
}

export function schemeOf({ notes }: Message): Scheme {
  return isTrue(notes.get(SECURE_NOTE)) ? 'https' : 'http';
}

/** The path and query that the client asked for, whatever the flow has since done to `To`. */
export function targetOf({ axis2 }: Message): string {
  const url = axis2.get('TransportInURL');
  return withoutOrigin(typeof url === 'string' ? url : '');
}

function soapActionOf({ headers }: Message, contentType: string): string | undefined {
  const [, quoted, bare] = ACTION_PARAMETER.exec(contentType) ?? [];
  return quoted ?? bare ?? headers.get('SOAPAction')?.replace(/^"(.*)"$/, '$1');
}

/** Fills in what upstream's HTTP listener tells a flow, from the little that the router sent. */
export function describeRequest(message: Message): void {
  const { axis2, addressing, headers, body } = message;
  const method = methodOf(message);
  if (method === undefined || body.kind !== 'raw') return;
  const url = addressing.to ?? '/';
  const target = withoutOrigin(url);
  axis2.set('TransportInURL', url);
  axis2.set('REST_URL_POSTFIX', splitServiceTarget(target)?.rest ?? target);
  axis2.set('REMOTE_HOST', axis2.get('REMOTE_ADDR') ?? '');

  const contentType = headers.get('Content-Type');
  const isEmpty = body.bytes.length === 0;
  const assumed = isEmpty ? 'application/x-www-form-urlencoded' : 'application/octet-stream';
  const mediaType = contentType?.split(';', 1)[0]?.trim().toLowerCase() || assumed;
  axis2.set('messageType', mediaType);
  if (contentType) axis2.set('ContentType', contentType);
  if (isEmpty) axis2.set('NO_ENTITY_BODY', true);
  message.isRest = isEmpty || !SOAP_TYPES.has(mediaType);
  if (!message.isRest) addressing.action = soapActionOf(message, contentType ?? '');
}
