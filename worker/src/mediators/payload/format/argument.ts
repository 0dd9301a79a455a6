import type { Message } from '@ganglion/shared/message';
import { boolean, element, oneOf, optional, type Site, text } from '../../../compiler/index.ts';
import { compileExpression, type Expression, neitherValueNorExpression } from '../../../expressions/index.ts';

/** What fills a placeholder. Where it comes from decides whether text that looks like XML or JSON is taken as such. */
export interface Argument {
  readonly origin: Expression['language'] | 'value' | 'literal';
  text(message: Message): string;
}

export function expressionArgument(source: string, site: Site, literal: boolean = false): Argument {
  const expression = compileExpression(source, site);
  return { origin: literal ? 'literal' : expression.language, text: (message) => expression.text(message) ?? '' };
}

export const argument = element(
  {
    value: optional(text, 'A fixed value.'),
    expression: optional(text, 'An expression that gives the value.'),
    evaluator: optional(oneOf('xml', 'json'), 'With `json`, the expression is a JSONPath.', 'xml'),
    literal: optional(boolean, 'Inserts the value as text, even if it looks like XML or JSON.', false),
    deepCheck: optional(boolean, 'Has no effect: only well-formed XML is ever inserted as markup.'),
  },
  ({ value, expression, evaluator, literal }, site): Argument => {
    if (value !== undefined) return { origin: literal ? 'literal' : 'value', text: () => value };
    if (!expression?.trim()) neitherValueNorExpression();
    const isBarePath = evaluator === 'json' && !/^\s*(json-eval\(|\$\{)/.test(expression);
    return expressionArgument(isBarePath ? `json-eval(${expression})` : expression, site, literal);
  },
);
