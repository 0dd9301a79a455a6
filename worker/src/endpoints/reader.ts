import {
  ConfigError,
  children,
  element,
  named,
  optional,
  optionalChild,
  type Reader,
  required,
  type Site,
  text,
  type Values,
} from '../compiler/index.ts';
import { expression } from '../expressions/index.ts';
import type { Endpoint } from './endpoint.ts';
import { failover } from './groups/failover.ts';
import { loadbalance } from './groups/loadbalance.ts';
import { recipientList } from './groups/recipient-list.ts';
import { session } from './groups/session.ts';
import { addressEndpoint, defaultEndpoint } from './leaves/address.ts';
import { unlessBlank, unsupported } from './leaves/fields.ts';
import { httpEndpoint } from './leaves/http.ts';
import { wsdlEndpoint } from './leaves/wsdl.ts';
import { endpointByExpression, endpointName } from './lookup.ts';
import { endpointProperty, withProperties } from './properties.ts';
import { fromTemplate } from './template.ts';

/** An endpoint inside another. It lists no fields, or their description would never end. */
const nested: Reader<Endpoint> = { fields: {}, read: (site) => inlineEndpoint.read(site) };

const clustered = unsupported(
  'unsupported-endpoint',
  'Axis2 clustering is not supported; list the servers in a <loadbalance>',
);

const kinds = {
  address: optionalChild(addressEndpoint, 'Sends to a URL.'),
  http: optionalChild(httpEndpoint, 'Sends to a URL made from a template.'),
  wsdl: optionalChild(wsdlEndpoint, 'Sends to a port of a WSDL.'),
  default: optionalChild(defaultEndpoint, "Sends to the message's `To`."),
  failover: optionalChild(failover(nested), 'Sends to the first of its endpoints that works.'),
  loadbalance: optionalChild(loadbalance(nested), 'Sends to its endpoints in turn.'),
  recipientlist: optionalChild(recipientList(nested), 'Sends a copy to each of its endpoints.'),
};

const fields = {
  name: optional(text, 'Its name.'),
  key: optional(unlessBlank(endpointName), 'Refers to an endpoint that is defined elsewhere.'),
  keyExpression: named('key-expression', optional(expression, 'Computes `key` for each message.')),
  template: optional(text, 'The endpoint template that it is made from.'),
  uri: optional(text, "The template's `$uri`."),
  parameter: children(
    element({ name: required(text, 'Its name.'), value: required(text, 'Its value.') }),
    'An argument for the template.',
  ),
  ...kinds,
  session: optionalChild(session, 'Keeps each session with one endpoint of the `loadbalance`.'),
  property: children(endpointProperty, 'Set on each message that it sends.'),
  dynamicLoadbalance: optionalChild(clustered, 'Not supported.'),
  serviceDynamicLoadbalance: optionalChild(clustered, 'Not supported.'),
  class: optionalChild(unsupported('unsupported-endpoint', 'an endpoint cannot be a Java class'), 'Not supported.'),
};

function definitionIn(values: Values<typeof fields>): Endpoint {
  const { name, session: sticky, loadbalance: balanced } = values;
  const names = Object.keys(kinds) as (keyof typeof kinds)[];
  const [kind, second] = names.filter((each) => values[each]);
  const build = kind && values[kind];
  if (!build) throw new ConfigError('required-element', `add the attribute "key", or one of <${names.join('>, <')}>`);
  if (second) throw new ConfigError('conflicting-elements', `keep either <${kind}> or <${second}>`);
  if (!sticky) return build(name);
  if (!balanced) throw new ConfigError('required-element', '<session> needs a <loadbalance> beside it');
  return sticky(balanced(name));
}

function endpointOf(values: Values<typeof fields>, site: Site): Endpoint {
  const { name, key, keyExpression, template, uri, parameter } = values;
  if (key) return key;
  if (keyExpression) return endpointByExpression(keyExpression, site);
  if (template === undefined) return definitionIn(values);
  const given = new Map([['name', name], ['uri', uri], ...parameter.map((each) => [each.name, each.value] as const)]);
  return fromTemplate(template, given, site, nested);
}

/** An `<endpoint>` element: a definition, or a reference by `key`. */
export const inlineEndpoint: Reader<Endpoint> = element(fields, (values, site) =>
  withProperties(endpointOf(values, site), values.property),
);
