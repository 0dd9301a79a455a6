/** XPath 2.0's values, as far as they are one atomic value or a list of nodes. */

import { textOf, type XmlNode, XmlText } from '@ganglion/shared/xml';
import { EngineError } from '../../../sources.ts';

/** Text from a node or a parameter, which takes whatever type its use calls for. */
export class Untyped {
  constructor(readonly text: string) {}
}

/** A `number` is an `xs:double` and a `bigint` an `xs:integer`. They differ in how they print: 1.0E6 and 1000000. */
export type Atom = string | number | bigint | boolean | Untyped;

/** Nodes are in document order. An empty list is the empty sequence. */
export type Value = Atom | XmlNode[];

export function isNumeric(value: Value | undefined): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function atomsOf(value: Value): Atom[] {
  return Array.isArray(value) ? value.map((node) => new Untyped(textOf(node))) : [value];
}

/** A 1.0 stylesheet takes the first of several nodes, where a later one fails. */
export function oneNode(nodes: readonly XmlNode[], takesFirst: boolean): XmlNode | undefined {
  if (nodes.length > 1 && !takesFirst) {
    throw new EngineError(`XPTY0004: an expression selects ${nodes.length} nodes where only one is allowed`);
  }
  return nodes[0];
}

export function oneAtom(value: Value, takesFirst: boolean): Atom | undefined {
  if (!Array.isArray(value)) return value;
  const node = oneNode(value, takesFirst);
  return node && new Untyped(textOf(node));
}

export function requireNodes(value: Value): XmlNode[] {
  if (Array.isArray(value)) return value;
  throw new EngineError(`XPTY0019: nodes are needed, but the value is "${stringOf(value)}"`);
}

/** For going through a value item by item. A text node stands in for an atomic value. */
export function itemsOf(value: Value): XmlNode[] {
  return Array.isArray(value) ? value : [new XmlText(stringOf(value))];
}

export function stringOf(atom: Atom | undefined = ''): string {
  if (typeof atom === 'object') return atom.text;
  return typeof atom === 'number' ? doubleToText(atom) : String(atom);
}

function doubleToText(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  if (printsPlainly(value)) return String(value);
  const [mantissa = '', exponent] = value.toExponential().split('e');
  return `${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}

export function printsPlainly(double: number): boolean {
  return Math.abs(double) >= 1e-6 && Math.abs(double) < 1e6;
}

/** As `xsl:value-of` joins a value. Text nodes that follow one another count as one. */
export function joined(value: Value, separator: string): string {
  if (!Array.isArray(value)) return stringOf(value);
  let text = '';
  let previous: XmlNode | undefined;
  for (const node of value) {
    if (previous && (previous.kind !== 'text' || node.kind !== 'text')) text += separator;
    text += textOf(node);
    previous = node;
  }
  return text;
}

export function booleanOf(value: Value): boolean {
  if (typeof value !== 'object') return Boolean(value);
  return Array.isArray(value) ? value.length > 0 : value.text !== '';
}

const DOUBLE = /^[ \t\r\n]*([+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|INF))[ \t\r\n]*$/;

/** `number()`: NaN for what is not a number. */
export function numberOf(atom: Atom | undefined = ''): number {
  if (typeof atom !== 'string' && typeof atom !== 'object') return Number(atom);
  return Number(DOUBLE.exec(stringOf(atom))?.[1]?.replace('INF', 'Infinity'));
}

/** An operand where a number is needed. */
export function requireNumber(atom: Atom): number | bigint {
  if (isNumeric(atom)) return atom;
  if (!(atom instanceof Untyped)) throw new EngineError(`XPTY0004: the ${typeof atom} "${atom}" is not a number`);
  const value = numberOf(atom);
  if (Number.isNaN(value) && atom.text.trim() !== 'NaN')
    throw new EngineError(`FORG0001: "${atom.text}" is not a number`);
  return value;
}

/** An operand where a string is needed. */
export function requireString(atom: Atom | undefined = ''): string {
  if (typeof atom === 'string' || typeof atom === 'object') return stringOf(atom);
  throw new EngineError(`XPTY0004: ${stringOf(atom)} is not a string`);
}
