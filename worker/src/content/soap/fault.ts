import {
  append,
  cloneNode,
  createElement,
  findChild,
  firstElement,
  lookupNamespace,
  setAttribute,
  splitName,
  textOf,
  XML_NAMESPACE,
  type XmlChild,
  type XmlElement,
} from '@ganglion/shared/xml';
import { SOAP_11, SOAP_12, soapBody } from './envelope.ts';

export interface FaultCode {
  readonly local: string;
  readonly prefix: string;
  /** Undefined for the namespace of whichever envelope the fault is put in. */
  readonly uri: string | undefined;
}

/** What a fault says, whatever its SOAP version. */
export interface SoapFault {
  readonly code: FaultCode;
  /** Only SOAP 1.2 has a place for it. */
  readonly subcode?: FaultCode;
  readonly reason: string;
  readonly node?: string;
  readonly role?: string;
  readonly detail?: readonly XmlChild[];
}

const PREFIX = 'soapenv';

export function faultIn(envelope: XmlElement): XmlElement | undefined {
  const payload = firstElement(soapBody(envelope));
  return payload?.local === 'Fault' && payload.uri === envelope.uri ? payload : undefined;
}

/** The detail's nodes become the element's. */
export function createFault({ code, subcode, reason, node, role, detail }: SoapFault, version: string): XmlElement {
  const soap = (local: string, content: readonly (XmlChild | string)[]): XmlElement =>
    createElement(local, version, PREFIX, content);
  const is11 = version === SOAP_11;
  const part = (name11: string, name12: string, content: readonly (XmlChild | string)[]): XmlElement =>
    is11 ? createElement(name11, '', '', content) : soap(name12, content);

  const codeValue = (named: FaultCode): XmlElement => {
    const uri = named.uri ?? version;
    const prefix = named.prefix === PREFIX && uri !== version ? 'code' : named.prefix || (named.uri ? 'code' : PREFIX);
    const element = part('faultcode', 'Value', [`${prefix}:${named.local}`]);
    element.namespaces = [{ prefix, uri }];
    return element;
  };
  const value = codeValue(code);
  const subcodes = subcode ? [soap('Subcode', [codeValue(subcode)])] : [];
  const text = part('faultstring', 'Text', [reason]);
  if (!is11) setAttribute(text, 'lang', 'en', XML_NAMESPACE, 'xml');

  const fault = soap('Fault', is11 ? [value, text] : [soap('Code', [value, ...subcodes]), soap('Reason', [text])]);
  if (node && !is11) append(fault, soap('Node', [node]));
  if (role) append(fault, part('faultactor', 'Role', [role]));
  if (detail) append(fault, part('detail', 'Detail', detail));
  return fault;
}

/** The detail's nodes are copies. */
export function readFault(fault: XmlElement): SoapFault {
  const part = (name11: string, name12: string): XmlElement | undefined =>
    findChild(fault, fault.uri === SOAP_11 ? name11 : name12);
  const innermost = (element: XmlElement | undefined): XmlElement | undefined =>
    element && (firstElement(element) ?? element);
  const textIn = (element: XmlElement | undefined): string | undefined => element && textOf(element);

  const code = innermost(part('faultcode', 'Code'));
  const { prefix, local } = splitName((textIn(code) ?? 'Server').trim());
  return {
    code: { local, prefix, uri: (code && lookupNamespace(code, prefix)) || undefined },
    reason: textIn(innermost(part('faultstring', 'Reason'))) ?? '',
    node: textIn(findChild(fault, 'Node')),
    role: textIn(part('faultactor', 'Role')),
    detail: part('detail', 'Detail')?.children.map((child) => cloneNode(child)),
  };
}

const RENAMED_CODES: Readonly<Record<string, ReadonlyMap<string, string>>> = {
  [SOAP_11]: new Map(Object.entries({ Sender: 'Client', Receiver: 'Server', DataEncodingUnknown: 'Client' })),
  [SOAP_12]: new Map(Object.entries({ Client: 'Sender', Server: 'Receiver' })),
};

export function convertFault(element: XmlElement, version: string): XmlElement {
  const fault = readFault(element);
  const { local, uri = element.uri } = fault.code;
  if (uri !== element.uri) return createFault(fault, version);
  const code = { local: RENAMED_CODES[version]?.get(local) ?? local, prefix: '', uri: undefined };
  return createFault({ ...fault, code }, version);
}

export function createException(text: string): XmlElement {
  return createElement('Exception', '', '', [text]);
}

/** A fault for a client that knows no SOAP: the text of its detail, or else its reason. */
export function plainFault(element: XmlElement): XmlElement {
  const { reason, detail = [] } = readFault(element);
  const text = detail.map((node) => (node.kind === 'text' ? node.value : '')).join('');
  return createException(text.trim() === '' ? reason : text);
}
