import type { Message } from '@ganglion/shared/message';
import { ConfigError, defineMediator, mediators, optional, optionalChild, type Values } from '../../compiler/index.ts';
import { expression, regex } from '../../expressions/index.ts';
import { branch, branchOf } from './branch.ts';

const fields = {
  xpath: optional(expression, 'The condition. In XPath any text but the empty one is true, even `false`.'),
  source: optional(expression, 'Gives the text for `regex`. A missing property does not match.'),
  regex: optional(regex, 'Must match the whole of that text.'),
  // biome-ignore lint/suspicious/noThenProperty: fields are named after their elements, and this one is no function
  then: optionalChild(branch, 'Runs if the condition holds.'),
  else: optionalChild(branch, 'Runs if it does not.'),
  steps: mediators('In place of `<then>`.'),
};

export const filter = defineMediator({
  element: 'filter',
  summary: 'Runs one of two branches by a condition, and then goes on.',
  fields,
  example: {
    flow: `<filter xpath="//total > 100">
  <then><respond/></then>
  <else><drop/></else>
</filter>`,
    request: '<order><total>250</total></order>',
    response: '<order><total>250</total></order>',
  },
  build(values, site) {
    const holds = compileCondition(values);
    const [stray] = values.steps;
    if (stray && values.then) {
      site.warn('unused-element', `<${stray.element}> is ignored; move it into <then> or <else>`);
    }
    const whenTrue = values.then ?? branchOf({ sequence: undefined, steps: values.steps }, site);
    const whenFalse = values.else;
    return (message) => (holds(message) ? whenTrue() : whenFalse?.());
  },
});

function compileCondition({ xpath, source, regex }: Values<typeof fields>): (message: Message) => boolean {
  if (xpath) return xpath.test;
  if (!source) throw new ConfigError('required-attribute', 'add "xpath", or "source" and "regex"');
  if (!regex) throw new ConfigError('required-attribute', '"source" also needs "regex"');
  return (message) => {
    const text = source.text(message);
    return text !== undefined && regex.matches(text);
  };
}
