import type { Message } from '@ganglion/shared/message';
import { ConfigError, element, oneOf, optional, required, text } from '../../compiler/index.ts';
import { expression } from '../../expressions/index.ts';
import { floatToString, parseDouble, parseLong } from '../../java/index.ts';
import { Fault } from '../../runtime/index.ts';

/** Gives the text that is sent to the database, or undefined if Java would refuse it. */
type Normalizer = (text: string) => string | undefined;

function whole(bits: number): Normalizer {
  return (text) => {
    const value = parseLong(text);
    return value !== undefined && BigInt.asIntN(bits, value) === value ? String(value) : undefined;
  };
}

function fractional(print: (value: number) => string): Normalizer {
  return (text) => {
    const value = parseDouble(text);
    return value === undefined ? undefined : print(value);
  };
}

function matching(pattern: RegExp): Normalizer {
  return (text) => (pattern.test(text) ? text : undefined);
}

const decimal = matching(/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i);
const timestamp = matching(/^\d{4}-\d\d?-\d\d? \d\d?:\d\d?:\d\d?(?:\.\d{1,9})?$/);

const TYPES = {
  CHAR: String,
  VARCHAR: String,
  LONGVARCHAR: String,
  NUMERIC: decimal,
  DECIMAL: decimal,
  BIT: (text) => String(text.toLowerCase() === 'true'),
  TINYINT: whole(8),
  SMALLINT: whole(16),
  INTEGER: whole(32),
  BIGINT: whole(64),
  REAL: fractional(floatToString),
  FLOAT: fractional(String),
  DOUBLE: fractional(String),
  DATE: matching(/^\d{4}-\d\d?-\d\d?$/),
  TIME: matching(/^\d\d?:\d\d?:\d\d?$/),
  TIMESTAMP: (text) => timestamp(text.trim()),
} satisfies Record<string, Normalizer>;

export type JdbcType = keyof typeof TYPES;

export interface Binding {
  readonly type: JdbcType;
  readonly value: string | null;
}

export interface Parameter {
  readonly type: JdbcType;
  bind(message: Message): Binding;
}

export const parameter = element(
  {
    type: required(oneOf(...(Object.keys(TYPES) as JdbcType[])), 'Its JDBC type.'),
    value: optional(text, 'A literal value. An empty one is NULL.'),
    expression: optional(expression, 'Gives the value. An empty or missing one is NULL.'),
  },
  ({ type, value: literal, expression }): Parameter => {
    const binding = (given: string | undefined): Binding => {
      const value = given ? TYPES[type](given) : null;
      // The text may be a secret, so it is not quoted.
      if (value === undefined) throw new Fault(`the value of an SQL parameter is not a valid ${type}`);
      return { type, value };
    };
    if (literal !== undefined) {
      const constant = binding(literal);
      return { type, bind: () => constant };
    }
    if (!expression) throw new ConfigError('required-attribute', 'add a "value" or an "expression"');
    return { type, bind: (message) => binding(expression.text(message)) };
  },
);
