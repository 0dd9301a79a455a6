import { children, defineMediator, element, optionalChild, required } from '../../compiler/index.ts';
import { expression, regex } from '../../expressions/index.ts';
import { branch, branchFields, branchOf } from './branch.ts';

const switchCase = element(
  { regex: required(regex, 'Must match the whole text.'), ...branchFields },
  (values, site) => ({ regex: values.regex, branch: branchOf(values, site) }),
);

export const switchMediator = defineMediator({
  element: 'switch',
  summary: 'Runs the first case whose pattern matches a text, and then goes on.',
  fields: {
    source: required(expression, 'Gives the text. A missing property matches no case.'),
    case: children(switchCase, 'Tried in order.'),
    default: optionalChild(branch, 'Runs if no case matches.'),
  },
  example: {
    flow: `<switch source="json-eval($.country)">
  <case regex="NO|SE|DK"><respond/></case>
  <default><drop/></default>
</switch>`,
    request: '{"country":"SE"}',
    response: '{"country":"SE"}',
  },
  build:
    ({ source, case: cases, default: otherwise }) =>
    (message) => {
      const text = source.text(message);
      if (text !== undefined) for (const each of cases) if (each.regex.matches(text)) return each.branch();
      return otherwise?.();
    },
});
