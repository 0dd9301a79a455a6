import { append, createElement, findChild, type XmlChild, type XmlElement } from '@ganglion/shared/xml';

export const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';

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
