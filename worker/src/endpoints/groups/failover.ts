import { boolean, children, element, optional, type Reader } from '../../compiler/index.ts';
import type { Endpoint, EndpointBuilder } from '../endpoint.ts';
import { globalTimeoutMs } from '../leaves/timeout.ts';
import { buildMessage, type Chooser, Group, requireChildren } from './group.ts';

function stayWithCurrent(endpoints: readonly Endpoint[]): Chooser {
  let current: Endpoint | undefined;
  return (isUsable) => {
    if (!current || !isUsable(current)) current = endpoints.find(isUsable);
    return current;
  };
}

export function failover(member: Reader<Endpoint>): Reader<EndpointBuilder> {
  return element(
    {
      dynamic: optional(boolean, 'Returns to an earlier endpoint as soon as it is ready again.', true),
      buildMessage,
      endpoint: children(member, 'The endpoints, in order of preference.'),
    },
    ({ dynamic, endpoint: endpoints }, site): EndpointBuilder => {
      requireChildren(endpoints);
      const choose: Chooser = dynamic ? (isUsable) => endpoints.find(isUsable) : stayWithCurrent(endpoints);
      const retryForMs = globalTimeoutMs(site);
      return (name) => new Group({ kind: 'Failover', name, children: endpoints, choose, retryForMs });
    },
  );
}
