import { ConfigError, element, type Reader, required, type Site, type ValueType } from '../../compiler/index.ts';
import { valueText } from '../../expressions/index.ts';
import { injected } from '../../resources/index.ts';
import { checkTransport, parseAddress } from '../../transports/index.ts';
import type { Endpoint, EndpointBuilder } from '../endpoint.ts';
import { Suspension } from '../health/suspension.ts';
import { type LeafOptions, leafFields } from './fields.ts';
import { type Destination, Leaf } from './leaf.ts';
import { globalTimeout } from './timeout.ts';
import { implicitUrl } from './url.ts';

/** A URL, or the template of one, where `{system.prop.NAME}` is a system property. It may hold a secret, so no error repeats it. */
export const backendUrl: ValueType<string> = {
  name: 'URL or $SYSTEM:NAME',
  parse(text, site) {
    const url = injected.parse(text.trim().replace(/\{system\.prop\.([^}]+)\}/g, '$$sys{$1}'), site).trim();
    checkTransport(url);
    if (!url.includes('{') && !parseAddress(url)) {
      site.warn('invalid-address', 'the address is not an absolute URL, so every message sent to it faults');
    }
    return url;
  },
};

const SUSPENDED_TEXT = 'Currently , Address endpoint';

/** A URL taken as it is. */
export function fixedDestination(url: string): Destination {
  return { suspendedText: SUSPENDED_TEXT, url: () => url, takesPostfix: () => true };
}

/** A URL in which `${name}` stands for a property. */
export function addressDestination(uri: string): Destination {
  const fixed = fixedDestination(uri);
  if (!uri.includes('${')) return fixed;
  return {
    ...fixed,
    url: ({ properties }) =>
      uri.replace(/\$\{(.*?)\}/g, (unexpanded, name: string) => valueText(properties.get(name)) ?? unexpanded),
  };
}

/** Wherever the message's `To` says. */
export const TO_HEADER: Destination = { suspendedText: SUSPENDED_TEXT, url: implicitUrl, takesPostfix: () => false };

/** A leaf that a configuration spells out, and that therefore can be suspended. */
export function definedLeaf(destination: Destination, options: LeafOptions, site: Site): EndpointBuilder {
  const { enableSec, format } = options;
  if (enableSec && format && !format.startsWith('soap')) {
    throw new ConfigError('conflicting-elements', `<enableSec> needs SOAP, which format="${format}" does not send`);
  }
  const suspension = new Suspension(options, site);
  const timeout = options.timeout ?? globalTimeout(site);
  return (name) => new Leaf(destination, { ...options, name, location: site.location, timeout, suspension });
}

/** A leaf for a bare address. It keeps no state. */
export function plainLeaf(destination: Destination, site: Site, options: LeafOptions = {}): Endpoint {
  return new Leaf(destination, {
    ...options,
    name: undefined,
    location: site.location,
    timeout: globalTimeout(site),
    suspension: undefined,
  });
}

export const addressEndpoint: Reader<EndpointBuilder> = element(
  {
    uri: required(backendUrl, "The backend's URL. A `$` before a name in braces stands for that property."),
    ...leafFields,
  },
  ({ uri, ...options }, site) => definedLeaf(addressDestination(uri), options, site),
);

export const defaultEndpoint: Reader<EndpointBuilder> = element(leafFields, (options, site) =>
  // The client's own address holds the postfix already.
  definedLeaf({ ...TO_HEADER, takesPostfix: ({ addressing }) => !addressing.toIsClients }, options, site),
);
