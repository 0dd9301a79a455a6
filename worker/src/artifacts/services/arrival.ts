import { isTrue, type Message } from '@ganglion/shared/message';
import { type Scheme, SECURE_NOTE, splitServiceTarget, withoutOrigin } from '@ganglion/shared/routing';
import type { Content } from '../../content/index.ts';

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

/** Fills in what upstream's HTTP listener tells a flow, from the little that the router sent. */
export function describeRequest(message: Message, content: Content): void {
  const { axis2, addressing, body } = message;
  const method = methodOf(message);
  if (method === undefined || body.kind !== 'raw') return;
  const url = addressing.to ?? '/';
  const target = withoutOrigin(url);
  axis2.set('TransportInURL', url);
  const postfix = splitServiceTarget(target)?.rest;
  axis2.set('REST_URL_POSTFIX', postfix ?? target);
  const root = content.dialect.servicePrefixEndsInSlash ? '/' : '';
  // As upstream, which so leaves the service's path out when nothing follows it.
  const path = postfix === undefined ? root : target.slice(0, target.indexOf(postfix));
  axis2.set('SERVICE_PREFIX', `${originOf(message)}${path}`);
  axis2.set('REMOTE_HOST', axis2.get('REMOTE_ADDR') ?? '');
  content.admit(message);
}

/** Such as `http://shop.example:8280`, as the client wrote it. */
export function originOf(message: Message): string {
  return `${schemeOf(message)}://${message.headers.get('Host') ?? 'localhost'}`;
}
