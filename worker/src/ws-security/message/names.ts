/** The namespaces of WS-Security, and how their elements are made and found. */

import { randomUUID } from 'node:crypto';
import {
  childrenNamed,
  type ElementMaker,
  elementMaker,
  setAttribute,
  textOf,
  type XmlElement,
} from '@ganglion/shared/xml';
import { Refusal } from './refusal.ts';

export const WSS_10 = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss';
export const WSSE = `${WSS_10}-wssecurity-secext-1.0.xsd`;
export const WSU = `${WSS_10}-wssecurity-utility-1.0.xsd`;
export const WSSE_11 = 'http://docs.oasis-open.org/wss/oasis-wss-wssecurity-secext-1.1.xsd';
export const DSIG = 'http://www.w3.org/2000/09/xmldsig#';
export const XENC = 'http://www.w3.org/2001/04/xmlenc#';

export const IN_BASE_64 = { EncodingType: `${WSS_10}-soap-message-security-1.0#Base64Binary` };

export const wsse: ElementMaker = elementMaker(WSSE, 'wsse');
export const wsse11: ElementMaker = elementMaker(WSSE_11, 'wsse11');
export const wsu: ElementMaker = elementMaker(WSU, 'wsu');
export const ds: ElementMaker = elementMaker(DSIG, 'ds');
export const xenc: ElementMaker = elementMaker(XENC, 'xenc');

/** Two would let a sender have one checked and the other used. */
export function atMostOne(parent: XmlElement | undefined, local: string, uri: string): XmlElement | undefined {
  const [first, second] = childrenNamed(parent, local, uri);
  if (second) throw new Refusal('InvalidSecurity', `it has more than one <${local}>`);
  return first;
}

export function exactlyOne(parent: XmlElement | undefined, local: string, uri: string): XmlElement {
  const found = atMostOne(parent, local, uri);
  if (!found) throw new Refusal('InvalidSecurity', `it has no <${local}>`);
  return found;
}

/** The same text for every way of writing the same bytes. */
export function base64Of(element: XmlElement): string {
  return Buffer.from(textOf(element), 'base64').toString('base64');
}

export function newId(): string {
  return `id-${randomUUID()}`;
}

function idOf({ attributes }: XmlElement): string | undefined {
  return attributes.find(({ local, uri }) => local === 'Id' && (uri === WSU || uri === ''))?.value;
}

/** The element's `wsu:Id`, which it is given if it has none. */
export function identify(element: XmlElement): string {
  const id = element.attributes.find(({ local, uri }) => local === 'Id' && uri === WSU)?.value ?? newId();
  setAttribute(element, 'Id', id, WSU, 'wsu');
  return id;
}

/** Whether a same-document URI names the element. */
export function refersTo(uri: string | undefined, element: XmlElement): boolean {
  const id = idOf(element);
  return Boolean(id) && uri === `#${id}`;
}
