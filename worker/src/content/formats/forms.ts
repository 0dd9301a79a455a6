/** HTML forms in both their encodings, as one element for each field. */

import { keyToXmlName, xmlNameToKey } from '@ganglion/shared/json';
import { HeaderList } from '@ganglion/shared/message';
import {
  attributeOf,
  childElements,
  createElement,
  decodeText,
  firstElement,
  serializeXml,
  setAttribute,
  textOf,
  type XmlElement,
} from '@ganglion/shared/xml';
import { BodyError } from './error.ts';
import { charsetOf, mediaType, parametersOf, quoted } from './media-type.ts';
import { type Part, unescapeBytes } from './multipart.ts';

function field(name: string, value: string): XmlElement {
  return createElement(keyToXmlName(name), '', '', value === '' ? [] : [value]);
}

/** @param encoded One character for each byte. */
export function readUrlEncoded(encoded: string, charset: string | undefined): XmlElement[] {
  const decode = (text: string): string =>
    /^[\w.-]*$/.test(text) ? text : decodeText(unescapeBytes(text.replaceAll('+', ' '), /%([\da-f]{2})/gi), charset);
  return encoded
    .split('&')
    .filter((pair) => pair !== '')
    .map((pair) => {
      const equals = pair.includes('=') ? pair.indexOf('=') : pair.length;
      return field(decode(pair.slice(0, equals)), decode(pair.slice(equals + 1)));
    });
}

/** Always in UTF-8. */
export function writeUrlEncoded(payload: XmlElement): string {
  const encode = (text: string): string => encodeURIComponent(text.toWellFormed());
  return childElements(payload)
    .map((child) => `${encode(xmlNameToKey(child.local))}=${encode(textOf(child))}`)
    .join('&');
}

/** A file's content is base64, with its name and type as attributes. */
export function readFormPart({ headers, bytes }: Part): XmlElement {
  const disposition = parametersOf(headers.get('Content-Disposition') ?? '');
  const name = disposition.get('name');
  if (name === undefined) throw new BodyError('a part of the form has no name in its Content-Disposition');
  const filename = disposition.get('filename');
  const type = headers.get('Content-Type');
  const isText = filename === undefined && (type === undefined || /^text\/|json|xml/i.test(type));
  const element = field(name, isText ? decodeText(bytes, charsetOf(mediaType(type ?? ''))) : bytes.toString('base64'));
  if (!isText) setAttribute(element, 'filename', filename ?? name);
  if (type !== undefined) setAttribute(element, 'content-type', isText ? mediaType(type).essence : type);
  return element;
}

export function writeFormPart(element: XmlElement): Part {
  const name = attributeOf(element, 'name') ?? xmlNameToKey(element.local);
  const filename = attributeOf(element, 'filename');
  const type = attributeOf(element, 'content-type');
  const disposition = `form-data; name=${quoted(name)}`;
  if (filename !== undefined) {
    const headers = HeaderList.of({
      'Content-Disposition': `${disposition}; filename=${quoted(filename)}`,
      'Content-Type': type ?? 'application/octet-stream',
    });
    return { headers, bytes: Buffer.from(textOf(element), 'base64') };
  }
  const isXml = firstElement(element) !== undefined;
  const headers = HeaderList.of({
    'Content-Disposition': disposition,
    'Content-Type': `${type ?? (isXml ? 'application/xml' : 'text/plain')}; charset=UTF-8`,
  });
  return { headers, bytes: Buffer.from(isXml ? serializeXml(element) : textOf(element)) };
}
