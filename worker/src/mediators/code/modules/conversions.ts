/** Java picks a setter's conversion by its parameter's type. Types are gone at run time, so the source is read. */

import type { Site } from '../../../compiler/index.ts';
import { converterTo, valueText, withoutFraction } from '../../../expressions/index.ts';
import { parseDouble } from '../../../java/index.ts';
import { ElementView, fromModule, toModule } from './values.ts';

type Conversion = (value: unknown) => unknown;

interface DeclaredParameter {
  readonly name: string;
  readonly type: string | undefined;
}

const PARAMETER =
  /^(?:\s*(?:public|private|protected|readonly)\s)*\s*([\w$]+)\??\s*(?::\s*([\w.]+(?:\[\])?)|=\s*(\S+))?/;

/** @param method A pattern for what stands before the parameter list. */
export function parameterTypes(source: string, method: string): DeclaredParameter[] {
  const list = new RegExp(`(?<![\\w.$])${method}\\s*\\(((?:[^()]|\\([^()]*\\))*)\\)\\s*[:{]`).exec(source)?.[1] ?? '';
  return list
    .replace(/\/\*.*?\*\/|\/\/[^\n]*|<[^=]*?>|\([^()]*\)|\{[^}]*\}/gs, '')
    .split(',')
    .flatMap((text) => {
      const [, name, type, fallback = ''] = PARAMETER.exec(text) ?? [];
      return name ? { name, type: type ?? typeOfLiteral(fallback) } : [];
    });
}

function typeOfLiteral(text: string): string | undefined {
  if (/^(true|false)$/.test(text)) return 'boolean';
  if (!/^-?\d/.test(text)) return undefined;
  return text.endsWith('n') ? 'bigint' : 'number';
}

function toNumber(text: string): number {
  const number = parseDouble(text);
  if (number === undefined) throw new TypeError('the value is not a number');
  if (/^\s*[+-]?\d+\s*$/.test(text) && !Number.isSafeInteger(number)) {
    throw new TypeError('the value has too many digits for a number; declare a bigint');
  }
  return number;
}

function toBigInt(text: string): bigint {
  const digits = withoutFraction(text).trim();
  if (!/^[+-]?\d+$/.test(digits)) throw new TypeError('the value is not a whole number');
  return BigInt(digits);
}

/** By TypeScript's name for the type, or by Java's. Any other type takes the value as it is. */
export function conversionTo(type: string | undefined, site: Site): Conversion {
  if (type?.endsWith('[]')) {
    const convert = conversionTo(type.slice(0, -2), site);
    return (value) => (typeof value === 'string' ? value.split(',') : (value as unknown[] | null))?.map(convert);
  }
  const fromText = (read: (text: string) => unknown): Conversion => {
    return (value) => (value === undefined || value === null ? value : read(textOf(value)));
  };
  switch (type?.replace(/^.*\./, '').toLowerCase()) {
    case 'string':
      return (value) => (value instanceof ElementView ? String(value) : fromText(String)(value));
    case 'number':
    case 'int':
    case 'integer':
    case 'long':
    case 'float':
    case 'double':
      return fromText(toNumber);
    case 'bigint':
      return fromText(toBigInt);
    case 'boolean':
      return fromText((text) => text.trim().toLowerCase() === 'true');
    case 'xmlelement':
      return (value) => (typeof value === 'string' ? toModule(converterTo('OM', site)(value)) : value);
    default:
      return (value) => value;
  }
}

function textOf(value: unknown): string {
  if (value instanceof ElementView) return value.text;
  return valueText(fromModule(value)) ?? '';
}
