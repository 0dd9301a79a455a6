import type { Message, Value } from '@ganglion/shared/message';
import type { Site, ValueType } from '../compiler/index.ts';
import { compileExpression } from './compile.ts';
import { DEFERRED } from './scopes/parameters.ts';
import { dynamicText } from './types.ts';
import { toValue } from './values.ts';

/** Gives what to put among the parameters that `enter` takes. Undefined for a missing property. */
export type Argument = (message: Message) => Value | undefined;

/** Text; an `{expression}`, evaluated at the call; or an `{{expression}}`, evaluated wherever the template reads it. */
export const argument: ValueType<Argument> = {
  name: 'text, {expression} or {{expression}}',
  parse(text, site) {
    if (text.startsWith('{{') && text.endsWith('}}')) return deferred(text.slice(2, -2), site);
    const { expression } = dynamicText.parse(text, site);
    if (!expression) return () => text;
    return expression.language === 'synapse' ? (message) => toValue(expression.evaluate(message)) : expression.text;
  },
};

function deferred(source: string, site: Site): Argument {
  const { compiler, address } = site;
  const [expression, readsOperationScope] = compiler.watchOperationReads(() => compileExpression(source, site));
  if (readsOperationScope) compiler.readsOperationScope('anywhere');
  compiler.catalog.add(DEFERRED, address, expression);
  const value: Value = { kind: 'deferred', address };
  return () => value;
}
