import type { Message } from '@ganglion/shared/message';
import type { ValueType } from '../../compiler/index.ts';
import { dynamicText } from '../../expressions/index.ts';
import { injected } from '../../resources/index.ts';

export type Credential = (message: Message) => string;

export const credential: ValueType<Credential> = {
  name: 'text, $SYSTEM:NAME or {expression}',
  parse(text, site) {
    const value = injected.parse(text, site);
    // What was injected is a secret, which may look like an expression but never is one.
    const expression = value === text ? dynamicText.parse(text, site).expression : undefined;
    return expression ? (message) => expression.text(message) ?? '' : () => value;
  },
};

/** The value of an `Authorization` header, from `user:password`. */
export function basicCredentials(userAndPassword: string): string {
  return `Basic ${Buffer.from(userAndPassword).toString('base64')}`;
}
