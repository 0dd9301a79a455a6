import type { Message } from '@ganglion/shared/message';
import { element, optional, required, text } from '../../compiler/index.ts';
import { expression, valueOrExpression } from '../../expressions/index.ts';

export interface Parameter {
  readonly name: string;
  read(message: Message): string | undefined;
}

export const parameter = element(
  {
    name: required(text, 'Its name.'),
    value: optional(text, 'A literal value.'),
    expression: optional(expression, 'Gives the value.'),
  },
  ({ name, ...given }): Parameter => ({ name, read: valueOrExpression(given) }),
);

/** These choose how Java holds a document, or ask for what always holds here. */
const CHANGE_NOTHING = /\/(?:dom|sbf|rbf|secure-processing|accessExternal\w+|validation|validation\/schema)$/;

/** A `<feature>` or an `<attribute>` for a Java XML library. */
export const javaOption = element(
  { name: required(text, 'Its URI.'), value: required(text, 'Its value.') },
  ({ name }, site): void => {
    if (!CHANGE_NOTHING.test(name)) site.warn('no-effect', `"${name}" sets up a Java library, and has no effect here`);
  },
);
