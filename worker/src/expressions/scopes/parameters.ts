import type { Message } from '@ganglion/shared/message';
import { Kind, type Site } from '../../compiler/index.ts';
import type { Expression, Result } from '../expression.ts';

/** By the address of the element that passes them, which is all that a message carries. */
export const DEFERRED = new Kind<Expression>('deferred expression');

/** Reads an argument of the template that a message is in. A deferred one is evaluated against the message as it is now. */
export function parameterReader(site: Site): (message: Message, name: string) => Result {
  const { catalog } = site.compiler;
  return (message, name) => {
    const { position } = message;
    const depth = position.findLastIndex((frame) => frame.parameters);
    const value = position[depth]?.parameters?.get(name);
    if (typeof value !== 'object' || value.kind !== 'deferred') return value;
    // A `$func` inside it means the caller's arguments, so one template can hand its own on to another.
    message.position = position.slice(0, depth);
    try {
      return catalog.get(DEFERRED, value.address).evaluate(message);
    } finally {
      message.position = position;
    }
  };
}
