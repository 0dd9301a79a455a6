/** What a script's text says about the engine it was written for, and the parts of the run-time that it needs. */

import { dottedName, memberName, methodName, resultsOf, type Syntax } from './syntax.ts';

/** The Java engine whose habits a script expects: what `getPayloadXML` returns, how numbers are stored and so on. */
export type Flavour = 'rhino' | 'nashorn' | 'graal';

export interface Analysis {
  readonly flavour: Flavour;
  /** XML values can occur, so operators and method calls must allow for them. */
  readonly usesE4x: boolean;
  readonly usesJava: boolean;
  /** It calls `get`, `put` and the like, so an object read from a property should answer to them. */
  readonly usesMaps: boolean;
  /** The expression is a `java.lang.String` in Rhino, whose `split` and `replace` are not JavaScript's. */
  isJavaString(node: Syntax): boolean;
}

const XML_GETTERS = ['getPayloadXML', 'getEnvelopeXML'];
const E4X_GLOBALS = ['XML', 'XMLList', 'Namespace', 'QName', 'isXMLName'];
const JAVA_ROOTS = ['Packages', 'java', 'javax', 'org', 'com'];
const JAVA_GLOBALS = [...JAVA_ROOTS, 'Java', 'importClass', 'importPackage', 'JavaImporter'];
const MAP_METHODS = ['get', 'put', 'add', 'size', 'containsKey', 'keySet', 'entrySet'];
const JAVA_STRING_MEMBERS = [
  'getBytes',
  'equals',
  'equalsIgnoreCase',
  'contains',
  'isEmpty',
  'matches',
  'replaceFirst',
];

export function analyse(nodes: readonly Syntax[], declared: Flavour): Analysis {
  const names = freeNames(nodes);
  const methods = new Set(nodes.map(methodName));
  const writtenInE4x =
    nodes.some(({ type }) => type.startsWith('Xml')) ||
    names.has('XML') ||
    names.has('XMLList') ||
    (declared === 'graal' && navigatesPayload(nodes));
  const flavour = writtenInE4x ? 'rhino' : declared;
  const meetsXml = XML_GETTERS.some((name) => methods.has(name)) || E4X_GLOBALS.some((name) => names.has(name));
  return {
    flavour,
    usesE4x: writtenInE4x || (flavour === 'rhino' && meetsXml),
    usesJava: JAVA_GLOBALS.some((name) => names.has(name)),
    usesMaps: MAP_METHODS.some((name) => methods.has(name)),
    isJavaString: flavour === 'rhino' ? resultsOf(nodes, ['getProperty', 'getText']) : () => false,
  };
}

/** Names that are used but declared nowhere. */
function freeNames(nodes: readonly Syntax[]): Set<string> {
  const labels = new Set<Syntax>();
  const declared = new Set<string>();
  const used = new Set<string>();
  for (const node of nodes) {
    if (node.type === 'MemberExpression' && !node.computed) labels.add(node.property);
    if (node.type === 'Property' && !node.computed && !node.shorthand) labels.add(node.key);
    if ('id' in node && node.id?.type === 'Identifier') declared.add(node.id.name);
    if ('params' in node) for (const each of node.params) if (each.type === 'Identifier') declared.add(each.name);
    if (node.type === 'Identifier' && !labels.has(node)) used.add(node.name);
  }
  return new Set([...used].filter((name) => !declared.has(name)));
}

/** GraalJS hands out XML as a string, so `mc.getPayloadXML().buyer` can only have been written for Rhino. */
function navigatesPayload(nodes: readonly Syntax[]): boolean {
  const isPayload = resultsOf(nodes, XML_GETTERS);
  const callees = new Set<Syntax>(nodes.flatMap((node) => (node.type === 'CallExpression' ? [node.callee] : [])));
  return nodes.some((node) => {
    if (node.type !== 'MemberExpression' || !isPayload(node.object)) return false;
    const name = memberName(node);
    if (name === undefined) return node.property.type === 'Literal' && typeof node.property.value === 'string';
    return callees.has(node) ? !(name in String.prototype || JAVA_STRING_MEMBERS.includes(name)) : name !== 'length';
  });
}

/** The Java classes that the script names in full, each with the first node that does. */
export function javaClassesIn(nodes: readonly Syntax[]): Map<string, Syntax> {
  const free = freeNames(nodes);
  const classes = new Map<string, Syntax>();
  for (const node of nodes) {
    const name = typeArgument(node) ?? fullClassName(dottedName(node), free);
    if (name !== undefined && !classes.has(name)) classes.set(name, node);
  }
  return classes;
}

function typeArgument(node: Syntax): string | undefined {
  const argument = node.type === 'CallExpression' && dottedName(node.callee) === 'Java.type' && node.arguments[0];
  return argument && argument.type === 'Literal' ? String(argument.value) : undefined;
}

function fullClassName(path: string | undefined, free: ReadonlySet<string>): string | undefined {
  const root = path?.split('.', 1)[0] ?? '';
  if (!JAVA_ROOTS.includes(root) || !free.has(root)) return undefined;
  return /^(?:Packages\.)?((?:[a-z]\w*\.)+[A-Z]\w*)$/.exec(path ?? '')?.[1];
}
