import { JsonError, parseJson } from '@ganglion/shared/json';
import type { NumberType, Value } from '@ganglion/shared/message';
import { parseElement, XmlError } from '@ganglion/shared/xml';
import type { Site } from '../compiler/index.ts';
import {
  doubleToString,
  floatToString,
  parseDouble,
  parseInteger,
  parseLong,
  parseShort,
  trim,
} from '../java/index.ts';
import { Fault } from '../runtime/fault.ts';

export const VALUE_TYPES = ['STRING', 'BOOLEAN', 'INTEGER', 'LONG', 'SHORT', 'FLOAT', 'DOUBLE', 'OM', 'JSON'] as const;
export type ValueTypeName = (typeof VALUE_TYPES)[number];

/** Each gives the number as Java would print it, or undefined if the text is not one of its type. */
const NUMBERS: Readonly<Record<NumberType, (text: string) => string | undefined>> = {
  INTEGER: (text) => parseInteger(text)?.toString(),
  LONG: (text) => parseLong(text)?.toString(),
  SHORT: (text) => parseShort(text)?.toString(),
  FLOAT: (text) => printed(parseDouble(text), floatToString),
  DOUBLE: (text) => printed(parseDouble(text), doubleToString),
};

function printed(value: number | undefined, print: (value: number) => string): string | undefined {
  return value === undefined ? undefined : print(value);
}

/** XPath computes in doubles, so a whole number often arrives as `3.0`. */
export function withoutFraction(text: string): string {
  const number = text.includes('.') ? parseDouble(text) : undefined;
  if (number === undefined || !Number.isFinite(number)) return text;
  return /^\s*([+-]?\d+)\.\d*\s*$/.exec(text)?.[1] ?? BigInt(Math.trunc(number)).toString();
}

const SHOWN_CHARACTERS = 60;

function mismatch(text: string, type: ValueTypeName, reason?: string): Fault {
  const shown = text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
  const cause = `cannot be converted to the type ${type}${reason ? `: ${reason}` : ''}`;
  // The text may be a secret, so only the flow and the log see it.
  return new Fault(`${JSON.stringify(shown)} ${cause}`, { explanation: `a value ${cause}` });
}

/** Reads text as a value of a type, and faults if it is none. */
export function converterTo(type: ValueTypeName, site: Site): (text: string) => Value {
  const options = { maxDepth: site.compiler.limits.depth };
  switch (type) {
    case 'STRING':
      return (text) => text;
    case 'BOOLEAN':
      return (text) => /^(?:true|yes|1)$/i.test(text);
    case 'OM':
      return (text) => {
        try {
          return { kind: 'xml', nodes: [parseElement(trim(text), options)] };
        } catch (error) {
          throw error instanceof XmlError ? mismatch(text, type, error.message) : error;
        }
      };
    case 'JSON':
      return (text) => {
        try {
          return { kind: 'json', json: parseJson(text, options) };
        } catch (error) {
          if (!(error instanceof JsonError)) throw error;
          // An expression gives a JSON string without its quotes.
          if (/^\s*[[{]/.test(text)) throw mismatch(text, type, error.message);
          return { kind: 'json', json: text };
        }
      };
    default:
      return (text) => {
        const number = NUMBERS[type](text);
        if (number === undefined) throw mismatch(text, type);
        return { kind: 'number', type, text: number };
      };
  }
}
