import { isUtf8 } from 'node:buffer';
import {
  childElements,
  decodeText,
  decodeXml,
  EncodingError,
  findChild,
  firstElement,
  parseXml,
  textOf,
  type XmlAttribute,
  type XmlElement,
  XmlError,
  type XmlPosition,
} from '../xml/index.ts';
import type { Location } from './diagnostic.ts';
import type { Problems } from './problems.ts';

export const SYNAPSE_NAMESPACE = 'http://ws.apache.org/ns/synapse';

/** An element of a configuration file, and where its parts were written. */
export interface Definition {
  readonly element: XmlElement;
  locate(node: XmlElement | XmlAttribute): Location;
}

/** A file's text. One that is neither Unicode nor declares its encoding is read as Windows saves it. */
export function fileText(bytes: Buffer): string {
  for (const decode of [() => decodeXml(bytes), () => decodeText(bytes, 'windows-1252')]) {
    try {
      return decode();
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error;
    }
  }
  return bytes.toString('latin1');
}

const PLAIN_TEXT = /\.(properties|toml|env|txt|csv|json|ftl|html|xq|xquery|[cm]?[jt]s)$/i;

/** Warns of a text file whose encoding `fileText` has to guess. */
export function checkEncoding(name: string, bytes: Buffer, problems: Problems): void {
  if (!PLAIN_TEXT.test(name)) return;
  try {
    decodeXml(bytes);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    const message = 'this character is not UTF-8, so the whole file is read as Windows-1252; save it as UTF-8';
    problems.report('warning', name, 'guessed-encoding', message, firstNonUtf8(bytes));
  }
}

/** A file's root element, or why it has none. `file` is the name that its locations carry. */
export function parseFile(file: string, bytes: Buffer): Definition | XmlError {
  const positions = new Map<XmlElement | XmlAttribute, XmlPosition>();
  try {
    const element = firstElement(parseXml(decodeXml(bytes), { positions, allowDoctype: true }));
    if (!element) return new XmlError('it has no root element');
    return { element, locate: (node) => ({ file, line: 1, column: 1, ...positions.get(node) }) };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return error instanceof EncodingError && /not valid UTF-8/i.test(error.reason) ? notUtf8(bytes) : error;
  }
}

function firstNonUtf8(bytes: Buffer): XmlPosition {
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const index = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
  const decoded = Buffer.from(lines[index] ?? '', 'latin1').toString();
  return { line: index + 1, column: decoded.indexOf('\uFFFD') + 1 };
}

function notUtf8(bytes: Buffer): XmlError {
  return new XmlError(
    'this character is not UTF-8; save the file as UTF-8, or name its encoding in its first line, ' +
      'as in <?xml version="1.0" encoding="windows-1252"?>',
    firstNonUtf8(bytes),
  );
}

/** The trimmed text of a descriptor's child element, or nothing. */
export function childText(parent: XmlElement, name: string): string {
  const child = findChild(parent, name);
  return child ? textOf(child).trim() : '';
}

export function topLevel(root: XmlElement): XmlElement[] {
  return root.local === 'definitions' ? childElements(root) : [root];
}
