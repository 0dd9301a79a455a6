export * from './edit.ts';
export * from './encoding.ts';
export * from './error.ts';
export { isXmlName, LOCAL_NAME_PATTERN } from './lexical.ts';
export { lookupNamespace, namespacesInScope, XML_NAMESPACE } from './namespaces.ts';
export * from './parse.ts';
export * from './read.ts';
export * from './serialize.ts';
export * from './tree.ts';
