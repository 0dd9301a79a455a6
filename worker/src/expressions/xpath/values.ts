import { textOf, type XmlNode } from '@ganglion/shared/xml';

/** Nodes are in document order, without duplicates. `null` is a missing variable or property. */
export type XPathValue = string | number | boolean | XmlNode[] | null;

/** XPath's `string()`. */
export function toText(value: XPathValue): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberToText(value);
  if (typeof value === 'boolean') return String(value);
  const first = value?.[0];
  return first ? textOf(first) : '';
}

/** XPath's `number()`. */
export function toNumber(value: XPathValue): number {
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : textToNumber(toText(value));
}

/** XPath's `boolean()`. */
export function toBoolean(value: XPathValue): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** Jaxen reads numbers as Java does, so a plus sign, an exponent and a type suffix pass. */
const JAVA_DOUBLE = /^[ \t\r\n]*(?:([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[dDfF]?|([+-]?Infinity))[ \t\r\n]*$/;
const PLAIN_DECIMAL = /^-?\d+(?:\.\d+)?$/;

export function textToNumber(text: string): number {
  if (PLAIN_DECIMAL.test(text)) return Number(text);
  const match = JAVA_DOUBLE.exec(text);
  return match ? Number(match[1] ?? match[2]) : Number.NaN;
}

/** Never with an exponent. */
function numberToText(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  const [mantissa = '', exponent] = text.split('e');
  const sign = value < 0 ? '-' : '';
  const digits = mantissa.replace(/\D/g, '');
  const power = Number(exponent);
  return sign + (power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, '0'));
}
