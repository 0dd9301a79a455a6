import {
  attributeOf,
  childElements,
  childrenNamed,
  findChild,
  parseElement,
  type XmlElement,
} from '@ganglion/shared/xml';
import { ConfigError } from '../../compiler/index.ts';
import type { Documents } from './documents.ts';
import {
  nameOf,
  type QualifiedName,
  referenceIn,
  SOAP_11_BINDING,
  SOAP_12_BINDING,
  SOAP_BINDING_20,
  sameName,
  WSDL_11,
  WSDL_20,
} from './vocabulary.ts';

export interface Operation {
  readonly name: QualifiedName;
  /** Its SOAP action first, then any for WS-Addressing. */
  readonly actions: readonly string[];
  /** The body's element, where the message has one. */
  readonly input: QualifiedName | undefined;
  readonly output: QualifiedName | undefined;
  readonly isOneWay: boolean;
}

/** What a WSDL offers. A proxy publishes one interface, as upstream does: that of the first SOAP binding. */
export interface Contract extends Documents {
  /** A `portType`, or in WSDL 2.0 an `interface`. */
  readonly portType: XmlElement;
  readonly binding: XmlElement | undefined;
  readonly operations: readonly Operation[];
}

export function isSoapExtension({ uri }: XmlElement): boolean {
  return uri === SOAP_11_BINDING || uri === SOAP_12_BINDING;
}

function soapActionOf(bound: XmlElement | undefined): string | undefined {
  if (!bound) return undefined;
  const extension = childrenNamed(bound, 'operation').find(isSoapExtension);
  return extension ? attributeOf(extension, 'soapAction') : attributeOf(bound, 'action', SOAP_BINDING_20);
}

export function readContract(documents: Documents): Contract {
  const { root, imports } = documents;
  const isVersion2 = root.uri === WSDL_20 && root.local === 'description';
  if (!isVersion2 && (root.uri !== WSDL_11 || root.local !== 'definitions')) {
    throw new ConfigError('invalid-wsdl', `the document's root is <${root.local}>, so it is not a WSDL`);
  }
  const all = (local: string): XmlElement[] =>
    [root, ...imports.values()].flatMap((each) => childrenNamed(each, local));
  const find = (local: string, name: QualifiedName | undefined): XmlElement | undefined =>
    all(local).find((component) => sameName(name, nameOf(component)));

  const binding = all('binding').find(
    (each) => childElements(each).some(isSoapExtension) || attributeOf(each, 'type') === SOAP_BINDING_20,
  );
  const kind = isVersion2 ? 'interface' : 'portType';
  const portType = find(kind, referenceIn(binding, isVersion2 ? 'interface' : 'type')) ?? all(kind)[0];
  if (!portType) throw new ConfigError('invalid-wsdl', `the WSDL has no <${kind}>, so it offers no operation`);

  const bodyOf = (direction: XmlElement | undefined): QualifiedName | undefined => {
    const message = find('message', referenceIn(direction, 'message'));
    return referenceIn(message ? findChild(message, 'part') : direction, 'element');
  };
  const operations = childrenNamed(portType, 'operation').map((operation): Operation => {
    const local = attributeOf(operation, 'name') ?? '';
    const bound = (binding ? childrenNamed(binding, 'operation') : []).find(
      (each) => (attributeOf(each, 'name') ?? referenceIn(each, 'ref')?.local) === local,
    );
    const [input, output] = [findChild(operation, 'input'), findChild(operation, 'output')];
    const addressed = input?.attributes.find((attribute) => attribute.local === 'Action')?.value;
    return {
      name: { uri: nameOf(portType).uri, local },
      actions: [soapActionOf(bound), addressed].flatMap((action) => action || []),
      input: bodyOf(input),
      output: bodyOf(output),
      isOneWay: !output,
    };
  });
  return { ...documents, portType, binding, operations };
}

/** What a proxy without `publishWSDL` offers. */
export function mediateContract(): Contract {
  const namespace = 'http://ws.apache.org/axis2';
  const root = parseElement(
    `<wsdl:definitions xmlns:wsdl="${WSDL_11}" xmlns:tns="${namespace}" targetNamespace="${namespace}">` +
      '<wsdl:types/><wsdl:message name="in"/><wsdl:message name="out"/>' +
      '<wsdl:portType name="Mediation"><wsdl:operation name="mediate">' +
      '<wsdl:input message="tns:in"/><wsdl:output message="tns:out"/>' +
      '</wsdl:operation></wsdl:portType></wsdl:definitions>',
  );
  return readContract({ root, imports: new Map() });
}
