import { SECURE_NOTE } from '@ganglion/shared/routing';
import {
  boolean,
  ConfigError,
  children,
  element,
  integer,
  named,
  optional,
  type Reader,
  required,
  text,
  type ValueType,
} from '../../compiler/index.ts';
import { parseAddress } from '../../transports/index.ts';
import type { Endpoint } from '../endpoint.ts';
import { definedLeaf, TO_HEADER } from '../leaves/address.ts';
import { globalTimeoutMs } from '../leaves/timeout.ts';
import { buildMessage, type Chooser, Group, requireChildren } from './group.ts';

const ALGORITHMS = 'org.apache.synapse.endpoints.algorithms.';

/** Whether the class weighs its endpoints. */
const algorithm: ValueType<boolean> = {
  name: `${ALGORITHMS}RoundRobin | ${ALGORITHMS}WeightedRoundRobin`,
  parse(written) {
    const name = written.trim();
    if (name === `${ALGORITHMS}WeightedRoundRobin`) return true;
    if (name === `${ALGORITHMS}RoundRobin`) return false;
    throw new ConfigError(
      'unsupported-algorithm',
      `"${name}" is not supported; use ${algorithm.name.replace('|', 'or')}`,
    );
  },
};

/** Each worker counts its own turns. */
function roundRobin(endpoints: readonly Endpoint[], weighted: boolean): Chooser {
  const turnsOf = (endpoint: Endpoint): number => (weighted ? (endpoint.weight ?? 1) : 1);
  let index = 0;
  let turnsTaken = 0;
  return (isUsable) => {
    for (let passed = 0; passed <= endpoints.length; passed++) {
      const endpoint = endpoints[index];
      if (endpoint && turnsTaken < turnsOf(endpoint) && isUsable(endpoint)) {
        turnsTaken++;
        return endpoint;
      }
      index = (index + 1) % endpoints.length;
      turnsTaken = 0;
    }
    return undefined;
  };
}

const server: Reader<Endpoint> = element(
  {
    hostName: required(text, 'Its host.'),
    httpPort: optional(integer, 'Its port for requests that came by HTTP.'),
    httpsPort: optional(integer, 'Its port for requests that came by HTTPS.'),
  },
  ({ hostName, httpPort, httpsPort }, site) => {
    if (!httpPort && !httpsPort) throw new ConfigError('required-attribute', 'add "httpPort" or "httpsPort"');
    return definedLeaf(
      {
        ...TO_HEADER,
        url({ notes, addressing: { to = '' } }) {
          const secure = !httpPort || (httpsPort && notes.has(SECURE_NOTE));
          const origin = secure ? `https://${hostName}:${httpsPort}` : `http://${hostName}:${httpPort}`;
          return `${origin}/${(parseAddress(to)?.path ?? to).replace(/^\//, '')}`;
        },
      },
      {},
      site,
    )(undefined);
  },
);

export function loadbalance(member: Reader<Endpoint>): Reader<(name: string | undefined) => Group> {
  return element(
    {
      weighted: named(
        'algorithm',
        optional(algorithm, 'Weighted, each endpoint gets as many turns as its property `loadbalance.weight`.'),
      ),
      policy: optional(text, 'The older way to ask for round robin.'),
      failover: optional(boolean, 'Hands a message that failed to the next endpoint.', true),
      buildMessage,
      endpoint: children(member, 'The endpoints that share the load.'),
      member: children(server, "Servers that share the load, each sent the path of the message's `To`."),
    },
    ({ weighted = false, failover, endpoint, member: servers }, site) => {
      const endpoints = [...endpoint, ...servers];
      requireChildren(endpoints);
      const choose = roundRobin(endpoints, weighted);
      const retryForMs = failover ? globalTimeoutMs(site) : 0;
      return (name) => new Group({ kind: 'Loadbalance', name, children: endpoints, choose, retryForMs });
    },
  );
}
