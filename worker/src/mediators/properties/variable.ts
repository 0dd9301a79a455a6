import { JsonNumber } from '@ganglion/shared/json';
import type { Message, Value } from '@ganglion/shared/message';
import { ownText } from '@ganglion/shared/xml';
import { defineMediator, oneOf, optional, required, type Site, text } from '../../compiler/index.ts';
import {
  converterTo,
  type Expression,
  expression,
  neitherValueNorExpression,
  type Result,
  resultText,
  toValue,
  VALUE_TYPES,
  type ValueTypeName,
  withoutFraction,
} from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';

export const variable = defineMediator({
  element: 'variable',
  summary: 'Sets or removes a typed value that `${vars.name}` and `$var:name` read. Variables are not properties.',
  fields: {
    name: required(text, "The variable's name."),
    action: optional(oneOf('set', 'remove'), 'Whether to set the variable or to remove it.', 'set'),
    type: optional(oneOf(...VALUE_TYPES, 'XML'), 'A result of another type faults. Without it, the type is kept.'),
    value: optional(text, 'The value, as written.'),
    expression: optional(expression, 'Computes the value.'),
  },
  example: {
    flow: `<variable name="buyer" type="JSON" expression="\${payload.customer}"/>
<payloadFactory media-type="json"><format>{"city":"\${vars.buyer.city}"}</format></payloadFactory>`,
    request: '{"customer":{"name":"Acme","city":"Oslo"}}',
    response: '{"city":"Oslo"}',
  },
  build({ name, action, type: written, value, expression }, site) {
    if (action === 'remove') return ({ variables }) => void variables.delete(name);
    const type = written === 'XML' ? 'OM' : written;
    if (value !== undefined) {
      const constant = converterTo(type ?? 'STRING', site)(value);
      return ({ variables }) => void variables.set(name, constant);
    }
    if (!expression) neitherValueNorExpression();
    const compute = type
      ? typedValue(expression, type, site)
      : (message: Message) => toValue(expression.evaluate(message));
    return (message) => {
      const result = compute(message);
      if (result === undefined) message.variables.delete(name);
      else message.variables.set(name, result);
    };
  },
});

function typedValue(expression: Expression, type: ValueTypeName, site: Site): (message: Message) => Value | undefined {
  if (type === 'STRING') return expression.text;
  const convert = converterTo(type, site);
  const isWhole = type === 'INTEGER' || type === 'LONG' || type === 'SHORT';
  return (message) => {
    const result = expression.evaluate(message);
    if (typeof result === 'object' && isAlready(result, type)) return toValue(result);
    const found = typeOf(result, expression);
    const text = resultText(result, site.dialect);
    if (text === undefined || !(ACCEPTED[type] ?? ['number', 'text']).includes(found)) {
      throw new Fault(`Expression '${expression.source}' result does not match the expected data type '${type}'`);
    }
    if (type === 'JSON' && found === 'string' && !/^\s*[[{]/.test(text)) return text;
    return convert(isWhole && found === 'number' ? withoutFraction(text) : text);
  };
}

/** `text` comes from XML or an XPath, which have no types to go by. A `string` is JSON's, and so no number. */
type Found = 'text' | 'string' | 'number' | 'boolean' | 'structure';

/** What each type is made from, where that is not a number or text. */
const ACCEPTED: Partial<Record<ValueTypeName, readonly Found[]>> = {
  BOOLEAN: ['boolean', 'text'],
  OM: ['string', 'text'],
  JSON: ['string', 'text', 'number', 'boolean'],
};

function typeOf(result: Result, { language }: Expression): Found {
  if (typeof result === 'boolean') return 'boolean';
  if (typeof result !== 'object') return language === 'xpath' ? 'text' : 'string';
  if (result.kind === 'xml') return 'text';
  return result.kind === 'number' || result.json instanceof JsonNumber ? 'number' : 'structure';
}

function isAlready(result: Extract<Result, object>, type: ValueTypeName): boolean {
  if (result.kind !== 'xml') return result.kind === 'json' && type === 'JSON';
  const [first] = result.nodes;
  // An element that holds escaped XML stands for that XML.
  return type === 'OM' && first?.kind === 'element' && !/^\s*</.test(ownText(first));
}
