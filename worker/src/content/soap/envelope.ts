import {
  append,
  cloneNode,
  createElement,
  findChild,
  setChildren,
  type XmlChild,
  XmlElement,
} from '@ganglion/shared/xml';
import { BodyError } from '../formats/error.ts';

export const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';

export const SOAP_NAMESPACES = { soap11: SOAP_11, soap12: SOAP_12 } as const;

export function isEnvelope({ local, uri }: XmlElement): boolean {
  return local === 'Envelope' && (uri === SOAP_11 || uri === SOAP_12);
}

export function createEnvelope(content: readonly XmlChild[] = [], version: string = SOAP_11): XmlElement {
  return createElement('Envelope', version, 'soapenv', [createElement('Body', version, 'soapenv', content)]);
}

export function soapHeader(envelope: XmlElement): XmlElement | undefined {
  return findChild(envelope, 'Header', envelope.uri);
}

export function soapBody(envelope: XmlElement): XmlElement {
  const found = findChild(envelope, 'Body', envelope.uri);
  if (found) return found;
  const body = createElement('Body', envelope.uri, envelope.prefix);
  append(envelope, body);
  return body;
}

/** The envelope's header, which is added if there is none. */
export function ensureSoapHeader(envelope: XmlElement): XmlElement {
  const found = soapHeader(envelope);
  if (found) return found;
  const header = createElement('Header', envelope.uri, envelope.prefix);
  setChildren(envelope, [header, ...envelope.children]);
  return header;
}

export function requireEnvelope(root: XmlElement): XmlElement {
  if (isEnvelope(root)) return root;
  throw new BodyError(`its root is <${root.local}>, not a SOAP Envelope; send plain XML as application/xml`);
}

/** A copy of an envelope and its header, with nothing in the body. */
export function emptiedEnvelope(envelope: XmlElement): XmlElement {
  const copy = new XmlElement(envelope.local, envelope.uri, envelope.prefix);
  copy.namespaces = envelope.namespaces;
  const header = soapHeader(envelope);
  if (header) append(copy, cloneNode(header));
  soapBody(copy);
  return copy;
}
