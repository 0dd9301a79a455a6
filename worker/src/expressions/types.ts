import type { Message } from '@ganglion/shared/message';
import { ConfigError, type ValueType } from '../compiler/index.ts';
import { compileRegex, type JavaRegex } from '../java/index.ts';
import { compileExpression } from './compile.ts';
import type { DynamicText, Expression } from './expression.ts';

export const expression: ValueType<Expression> = { name: 'expression', parse: compileExpression };

/** No expression begins as an object does. */
const JSON_OBJECT = /^\{\s*(?:\}$|"(?:[^"\\]|\\.)*"\s*:)/;

export const dynamicText: ValueType<DynamicText> = {
  name: 'text or {expression}',
  parse(text, site) {
    if (!text.startsWith('{') || !text.endsWith('}') || JSON_OBJECT.test(text)) {
      return { literal: text, expression: undefined, text: () => text };
    }
    const compiled = compileExpression(text.slice(1, -1), site);
    return { literal: undefined, expression: compiled, text: (message) => compiled.text(message) };
  },
};

export const regex: ValueType<JavaRegex> = {
  name: 'Java regular expression',
  parse: (pattern, site) => compileRegex(pattern, { timeLimitMs: site.compiler.limits.regexMs }),
};

/** Reads the pair of attributes of which an element needs one. `value` wins. */
export function valueOrExpression(given: {
  readonly value: string | undefined;
  readonly expression: Expression | undefined;
}): (message: Message) => string | undefined {
  const { value, expression } = given;
  if (value !== undefined) return () => value;
  return (expression ?? neitherValueNorExpression()).text;
}

export function neitherValueNorExpression(): never {
  throw new ConfigError('required-attribute', 'add a "value" or an "expression"');
}
