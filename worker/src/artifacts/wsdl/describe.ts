/** The documents that a proxy hands out. Their names are upstream's, since generated clients look them up by name. */

import {
  append,
  attributeOf,
  childElements,
  childrenNamed,
  cloneNode,
  detachAll,
  elementMaker,
  findChild,
  setAttribute,
  type XmlElement,
} from '@ganglion/shared/xml';
import { type Contract, isSoapExtension, type Operation } from './contract.ts';
import {
  HTTP_BINDING,
  HTTP_BINDING_20,
  MIME_BINDING,
  nameOf,
  type QualifiedName,
  SOAP_11_BINDING,
  SOAP_12_BINDING,
  SOAP_BINDING_20,
  spell,
  WSDL_11,
  WSDL_20,
} from './vocabulary.ts';

export type Protocol = 'Soap11' | 'Soap12' | '';

/** The proxy, as the client who asked reached it. */
export interface Offer {
  readonly name: string;
  readonly address: string;
  /** Plain HTTP is the one with no name. */
  readonly protocols: readonly Protocol[];
}

const EXTENSIONS = {
  Soap11: { uri: SOAP_11_BINDING, prefix: 'soap' },
  Soap12: { uri: SOAP_12_BINDING, prefix: 'soap12' },
  '': { uri: HTTP_BINDING, prefix: 'http' },
} as const;

const wsdl = elementMaker(WSDL_11, 'wsdl');
const wsdl2 = elementMaker(WSDL_20, 'wsdl2');

function namesFor({ name, address }: Offer, protocol: Protocol): { binding: string; port: string; location: string } {
  const port = `${name}${address.startsWith('https') ? 'Https' : 'Http'}${protocol}Endpoint`;
  return { binding: `${name}${protocol || 'Http'}Binding`, port, location: `${address}.${encodeURIComponent(port)}` };
}

function actionOf({ actions, name }: Operation, { binding }: Contract): string {
  return actions[0] ?? (binding ? '' : `urn:${name.local}`);
}

function moveExtensions(element: XmlElement, protocol: Protocol): XmlElement {
  if (isSoapExtension(element)) Object.assign(element, EXTENSIONS[protocol]);
  for (const child of childElements(element)) moveExtensions(child, protocol);
  return element;
}

/** A SOAP binding is the contract's own where it has one, which keeps its style, headers and faults. */
function bindingFor(contract: Contract, protocol: Protocol): XmlElement {
  if (protocol && contract.binding) return moveExtensions(cloneNode(contract.binding), protocol);
  const extension = elementMaker(EXTENSIONS[protocol].uri, EXTENSIONS[protocol].prefix);
  const body = (): XmlElement =>
    protocol
      ? extension('body', { use: 'literal' })
      : elementMaker(MIME_BINDING, 'mime')('content', { type: 'application/xml' });
  const operations = contract.operations.map((operation) => {
    const name = operation.name.local;
    return wsdl(
      'operation',
      { name },
      extension(
        'operation',
        protocol ? { soapAction: actionOf(operation, contract), style: 'document' } : { location: name },
      ),
      ...(operation.isOneWay ? ['input'] : ['input', 'output']).map((direction) => wsdl(direction, {}, body())),
    );
  });
  const how: Record<string, string> = protocol
    ? { transport: 'http://schemas.xmlsoap.org/soap/http', style: 'document' }
    : { verb: 'POST' };
  return wsdl('binding', {}, extension('binding', how), ...operations);
}

/** The contract's types and messages, with bindings and a service that are the proxy's. */
export function asWsdl11(contract: Contract, offer: Offer): XmlElement {
  const root = cloneNode(contract.root);
  const targetNamespace = attributeOf(root, 'targetNamespace') ?? '';
  detachAll([...childrenNamed(root, 'binding'), ...childrenNamed(root, 'service')]);
  let portType = nameOf(contract.portType);
  if (contract.portType.parent === contract.root) {
    const own = childrenNamed(root, 'portType').find((each) => nameOf(each).local === portType.local);
    portType = { uri: targetNamespace, local: `${offer.name}PortType` };
    detachAll(childrenNamed(root, 'portType').filter((each) => each !== own));
    if (own) setAttribute(own, 'name', portType.local);
  }
  const ports = offer.protocols.map((protocol) => {
    const names = namesFor(offer, protocol);
    const binding = bindingFor(contract, protocol);
    append(root, binding);
    setAttribute(binding, 'name', names.binding);
    setAttribute(binding, 'type', spell(portType, binding));
    const { uri, prefix } = EXTENSIONS[protocol];
    return wsdl(
      'port',
      { name: names.port, binding: spell({ uri: targetNamespace, local: names.binding }, root) },
      elementMaker(uri, prefix)('address', { location: names.location }),
    );
  });
  append(root, wsdl('service', { name: offer.name }, ...ports));
  return root;
}

/** The schemas that are written inside the contract's WSDL documents. */
export function inlineSchemas({ root, imports }: Contract): XmlElement[] {
  return [root, ...imports.values()].flatMap((document) => {
    const types = findChild(document, 'types');
    return types ? childrenNamed(types, 'schema') : [];
  });
}

export function asWsdl20(contract: Contract, offer: Offer): XmlElement {
  const portType = nameOf(contract.portType);
  const schemas = inlineSchemas(contract).map((schema) => cloneNode(schema));
  const root = wsdl2('description', { targetNamespace: portType.uri }, wsdl2('types', {}, ...schemas));
  const own = (local: string): string => spell({ uri: portType.uri, local }, root);
  const body = (name: QualifiedName | undefined): { element: string } => ({
    element: name ? spell(name, root) : '#any',
  });
  const operations = contract.operations.map(({ name, input, output, isOneWay }) =>
    wsdl2(
      'operation',
      { name: name.local, pattern: `${WSDL_20}/${isOneWay ? 'in-only' : 'in-out'}` },
      wsdl2('input', body(input)),
      ...(isOneWay ? [] : [wsdl2('output', body(output))]),
    ),
  );
  append(root, wsdl2('interface', { name: portType.local }, ...operations));
  const endpoints = offer.protocols.map((protocol) => {
    const names = namesFor(offer, protocol);
    const [type, prefix] = protocol ? [SOAP_BINDING_20, 'wsoap'] : [HTTP_BINDING_20, 'whttp'];
    const binding = wsdl2('binding', { name: names.binding, interface: own(portType.local), type });
    if (protocol) {
      setAttribute(binding, 'version', protocol === 'Soap11' ? '1.1' : '1.2', type, prefix);
      setAttribute(binding, 'protocol', 'http://www.w3.org/2003/05/soap/bindings/HTTP/', type, prefix);
    } else setAttribute(binding, 'methodDefault', 'POST', type, prefix);
    for (const operation of contract.operations) {
      const bound = wsdl2('operation', { ref: own(operation.name.local) });
      if (protocol) setAttribute(bound, 'action', actionOf(operation, contract), type, prefix);
      else setAttribute(bound, 'location', operation.name.local, type, prefix);
      append(binding, bound);
    }
    append(root, binding);
    return wsdl2('endpoint', { name: names.port, binding: own(names.binding), address: names.location });
  });
  append(root, wsdl2('service', { name: offer.name, interface: own(portType.local) }, ...endpoints));
  return root;
}

/** A document as it was written, except that its ports are at `address`. */
export function readdressed(document: XmlElement, address: string): XmlElement {
  const copy = cloneNode(document);
  for (const port of childrenNamed(copy, 'service').flatMap(childElements)) {
    if (port.local === 'endpoint') setAttribute(port, 'address', address);
    for (const each of childrenNamed(port, 'address')) setAttribute(each, 'location', address);
  }
  return copy;
}
