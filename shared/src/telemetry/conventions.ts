/** Spans' names and attributes, as OpenTelemetry's semantic conventions have them. */

import type { SpanAttributes } from './tracer.ts';

const REDACTED = 'REDACTED';

/** A request's target, without the values of its query and of path parameters such as `;jsessionid=`. */
export function redactTarget(target: string): { readonly path: string; readonly query: string | undefined } {
  const [, path = '', query] = /^([^?]*)(?:\?(.+))?/s.exec(target) ?? [];
  return {
    path: path.replace(/(;[^;/=]*=)[^;/]*/g, `$1${REDACTED}`),
    query: query?.replace(/([\w.[\]-]*=(?=[^=&]))?[^&]+/g, `$1${REDACTED}`),
  };
}

const KNOWN_METHODS = new Set(['GET', 'HEAD', 'POST', 'PUT', 'DELETE', 'CONNECT', 'OPTIONS', 'TRACE', 'PATCH']);

/** The name and the method's attributes of an HTTP span. */
export function describeMethod(method: string, target?: string): [name: string, attributes: SpanAttributes] {
  const suffix = target ? ` ${target}` : '';
  return KNOWN_METHODS.has(method)
    ? [`${method}${suffix}`, { 'http.request.method': method }]
    : [`HTTP${suffix}`, { 'http.request.method': '_OTHER', 'http.request.method_original': method }];
}

/** @param authority A host, with or without a port. */
export function describeServer(authority: string, scheme: string): SpanAttributes {
  const [, bracketed, host, port] = /^(?:\[(.*)\]|([^:]*))(?::(\d+))?$/.exec(authority) ?? [];
  return { 'server.address': bracketed ?? host, 'server.port': Number(port ?? (scheme === 'https' ? 443 : 80)) };
}

/** The name and attributes of a span that puts work on one of the broker's queues, or does work from it. */
export function describeMessaging(
  operation: 'send' | 'process',
  queue: string,
  id: string,
): [name: string, attributes: SpanAttributes] {
  return [
    `${operation} ${queue}`,
    {
      'messaging.system': 'ganglion',
      'messaging.operation.name': operation,
      'messaging.operation.type': operation,
      'messaging.destination.name': queue,
      'messaging.message.conversation_id': id,
    },
  ];
}
