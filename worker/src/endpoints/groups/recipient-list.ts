import type { Message } from '@ganglion/shared/message';
import {
  children,
  element,
  integer,
  named,
  optional,
  optionalChild,
  type Reader,
  required,
} from '../../compiler/index.ts';
import { dynamicText } from '../../expressions/index.ts';
import { checkTransport } from '../../transports/index.ts';
import type { Endpoint, EndpointBuilder } from '../endpoint.ts';
import { fixedDestination, plainLeaf } from '../leaves/address.ts';
import { noReadyChild, requireChildren } from './group.ts';

type Listing = (message: Message) => readonly Endpoint[];

function urlsIn(list: string = ''): string[] {
  return list
    .split(',')
    .map((url) => url.trim())
    .filter((url) => url !== '');
}

const listedUrls: Reader<Listing> = element(
  {
    value: required(dynamicText, 'Comma-separated URLs.'),
    maxCache: named('max-cache', optional(integer, 'Has no effect: nothing is kept for a listed URL.')),
  },
  ({ value }, site): Listing => {
    urlsIn(value.literal).forEach(checkTransport);
    return (message) => urlsIn(value.text(message)).map((url) => plainLeaf(fixedDestination(url), site));
  },
);

export function recipientList(member: Reader<Endpoint>): Reader<EndpointBuilder> {
  return element(
    {
      endpoint: children(member, 'The recipients.'),
      endpoints: optionalChild(listedUrls, 'Recipients that each message names.'),
    },
    ({ endpoint: fixed, endpoints: listed }): EndpointBuilder => {
      if (!listed) requireChildren(fixed);
      const recipientsOf: Listing = listed ? (message) => [...fixed, ...listed(message)] : () => fixed;
      return (name) => ({
        isReady: (message, sending) => recipientsOf(message).some((each) => each.isReady(message, sending)),
        send(message, sending) {
          const recipients = recipientsOf(message);
          if (!recipients.some((each) => each.isReady(message, sending))) throw noReadyChild('Recipient List', name);
          return Promise.resolve({ recipients, message });
        },
      });
    },
  );
}
