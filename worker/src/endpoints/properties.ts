import { copyMessage, type Message } from '@ganglion/shared/message';
import { element, integer, optional, type Reader, required, text } from '../compiler/index.ts';
import { expression, valueOrExpression } from '../expressions/index.ts';
import type { Endpoint } from './endpoint.ts';

interface EndpointProperty {
  readonly weight: number | undefined;
  setOn(message: Message): void;
}

const SETTERS: Readonly<Record<string, (message: Message, name: string, value: string) => void>> = {
  default: ({ properties }, name, value) => properties.set(name, value),
  transport: ({ headers }, name, value) => headers.set(name, value),
  axis2: ({ axis2 }, name, value) => axis2.set(name, value),
  'axis2-client': ({ axis2 }, name, value) => axis2.set(name, value),
  operation: ({ operation }, name, value) => operation.set(name, value),
};

export const endpointProperty: Reader<EndpointProperty> = element(
  {
    name: required(text, 'Its name.'),
    value: optional(text, 'Its value.'),
    expression: optional(expression, 'Computes its value.'),
    scope: optional(text, `One of ${Object.keys(SETTERS).join(', ')}.`, 'default'),
  },
  ({ name, value, expression, scope }, site) => {
    const read = valueOrExpression({ value, expression });
    const set = Object.hasOwn(SETTERS, scope) ? SETTERS[scope] : undefined;
    if (!set) site.warn('no-effect', `there is no scope "${scope}", so the property is not set`);
    return {
      weight: name === 'loadbalance.weight' && value ? integer.parse(value, site) : undefined,
      setOn(message) {
        const result = read(message);
        if (result !== undefined) set?.(message, name, result);
      },
    };
  },
);

/** An endpoint that is sent a changed copy of each message. A fault handler still gets the message as it was. */
export function shaping(endpoint: Endpoint, shape: (request: Message) => void): Endpoint {
  return {
    isReady: (message, sending) => endpoint.isReady(message, sending),
    send(message, sending) {
      const request = copyMessage(message);
      shape(request);
      return endpoint.send(request, sending);
    },
  };
}

/** The properties are set on a copy, so that one child's credentials never go to the next of its group. */
export function withProperties(endpoint: Endpoint, properties: readonly EndpointProperty[]): Endpoint {
  if (properties.length === 0) return endpoint;
  const shaped = shaping(endpoint, (request) => {
    for (const property of properties) property.setOn(request);
  });
  return { ...shaped, weight: properties.find(({ weight }) => weight !== undefined)?.weight };
}
