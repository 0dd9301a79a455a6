import { attributeOf, lookupNamespace, namespacesInScope, splitName, type XmlElement } from '@ganglion/shared/xml';

export const WSDL_11 = 'http://schemas.xmlsoap.org/wsdl/';
export const WSDL_20 = 'http://www.w3.org/ns/wsdl';
export const XSD = 'http://www.w3.org/2001/XMLSchema';
export const SOAP_11_BINDING = `${WSDL_11}soap/`;
export const SOAP_12_BINDING = `${WSDL_11}soap12/`;
export const HTTP_BINDING = `${WSDL_11}http/`;
export const MIME_BINDING = `${WSDL_11}mime/`;
export const SOAP_BINDING_20 = `${WSDL_20}/soap`;
export const HTTP_BINDING_20 = `${WSDL_20}/http`;

export interface QualifiedName {
  readonly uri: string;
  readonly local: string;
}

/** The name in an attribute such as `message="tns:order"`. */
export function referenceIn(element: XmlElement | undefined, attribute: string): QualifiedName | undefined {
  const value = element && attributeOf(element, attribute);
  if (!element || !value) return undefined;
  const { prefix, local } = splitName(value.trim());
  return { uri: lookupNamespace(element, prefix) ?? '', local };
}

/** The name that a child of `<definitions>` defines. */
export function nameOf(component: XmlElement): QualifiedName {
  const { parent } = component;
  const uri = parent?.kind === 'element' ? attributeOf(parent, 'targetNamespace') : undefined;
  return { uri: uri ?? '', local: attributeOf(component, 'name') ?? '' };
}

export function sameName(a: QualifiedName | undefined, b: QualifiedName): boolean {
  return a?.local === b.local && a.uri === b.uri;
}

/** Writes a name for use anywhere under `root`, declaring a prefix there if none stands for its namespace. */
export function spell({ uri, local }: QualifiedName, root: XmlElement): string {
  if (!uri) return local;
  const scope = namespacesInScope(root);
  let prefix = [...scope].find(([each, bound]) => each && bound === uri)?.[0];
  if (!prefix) {
    prefix = 'tns';
    for (let count = 1; scope.has(prefix); count++) prefix = `tns${count}`;
    root.namespaces = [...root.namespaces, { prefix, uri }];
  }
  return `${prefix}:${local}`;
}
