import { ConfigError, element, optional, optionalChild, type Reader, text, type ValueType } from '../compiler/index.ts';
import type { Endpoint } from './endpoint.ts';
import { addressEndpoint, defaultEndpoint } from './leaves/address.ts';
import { httpEndpoint } from './leaves/http.ts';
import { referTo } from './reference.ts';

/** An endpoint's name in an attribute. */
export const endpointName: ValueType<Endpoint> = { name: 'endpoint name', parse: referTo };

/** An `<endpoint>` element: a definition, or a reference by `key`. */
export const inlineEndpoint: Reader<Endpoint> = element(
  {
    name: optional(text, 'Its name.'),
    key: optional(endpointName, 'Refers to an endpoint.'),
    address: optionalChild(addressEndpoint, 'Sends to a URL.'),
    http: optionalChild(httpEndpoint, 'Sends to a URL made from a template.'),
    default: optionalChild(defaultEndpoint, "Sends to the message's `To`."),
  },
  ({ name, key, ...kinds }) => {
    const endpoint = key ?? (kinds.address ?? kinds.http ?? kinds.default)?.(name);
    if (!endpoint) throw new ConfigError('required-element', 'add an <address>, or a "key"');
    return endpoint;
  },
);
