import {
  ConfigError,
  element,
  otherAttributes,
  otherChildren,
  type Reader,
  type ValueType,
} from '../compiler/index.ts';
import type { Action } from '../runtime/index.ts';

/** Somewhere that a message can be sent. */
export interface Endpoint {
  readonly name: string | undefined;
}

/** An `<endpoint>` element: a definition, or a reference by `key`. */
export const inlineEndpoint: Reader<Endpoint> = element(
  { attributes: otherAttributes(''), children: otherChildren('') },
  ({ attributes }) => ({ name: attributes.get('name') }),
);

/** An endpoint's name in an attribute. */
export const endpointName: ValueType<Endpoint> = { name: 'endpoint name', parse: (name) => ({ name }) };

/** What `<send>` with this endpoint does. Proxies and the targets of splits use it too. */
export function sendTo(endpoint: Endpoint): Action {
  throw new ConfigError('unsupported-endpoint', `cannot send to ${endpoint.name ?? 'an endpoint'}`);
}
