/** `<enableSec>`. The rest of this folder, and its libraries, load only for a configuration that has one. */

import { ConfigError, element, optional, type Reader, type Site, text } from '../compiler/index.ts';
import type { Action, Service } from '../runtime/index.ts';
import type { Transport } from '../transports/index.ts';
import type { PolicyKeys } from './policy/documents.ts';

export const enableSecFields = {
  policy: optional(text, 'The key of the WS-SecurityPolicy for both directions.'),
  inboundPolicy: optional(text, 'That of a policy for the messages that are received.'),
  outboundPolicy: optional(text, 'That of a policy for the messages that are sent.'),
};

/** Editors write an empty attribute for one that is not set. */
function policyKeys(request: readonly (string | undefined)[], reply: readonly (string | undefined)[]): PolicyKeys {
  const named = (keys: readonly (string | undefined)[]): string[] => [
    ...new Set(keys.flatMap((key) => key?.trim() || [])),
  ];
  const keys = { request: named(request), reply: named(reply) };
  if (keys.request.length + keys.reply.length > 0) return keys;
  throw new ConfigError('required-attribute', 'name the security policy, as in policy="KEY"');
}

/** Wraps an endpoint's transport, so that it covers the very bytes that are sent. */
export const enableSec: Reader<(transport: Transport) => Transport> = element(
  enableSecFields,
  ({ policy, inboundPolicy, outboundPolicy }, site) => {
    const keys = policyKeys([policy, outboundPolicy], [policy, inboundPolicy]);
    const client = site.prepare(async () => new (await import('./client.ts')).SecureClient(keys, site));
    return (transport) => (request, task) => client.value.call(transport, request, task);
  },
);

export interface ServiceSecurity extends Required<Pick<Service, 'seal'>> {
  /** Refuses a request, or leaves it as the flow may see it. */
  readonly admit: Action;
}

/** The arguments are the keys of the policies for each direction. */
export function secureService(
  request: readonly (string | undefined)[],
  reply: readonly (string | undefined)[],
  site: Site,
): ServiceSecurity {
  const keys = policyKeys(request, reply);
  const service = site.prepare(async () => new (await import('./service.ts')).SecureService(keys, site));
  return {
    admit: (message, task) => service.value.admit(message, task),
    seal: (sent, message, task) => service.value.seal(sent, message, task),
  };
}
