import {
  childElements,
  childrenOf,
  descendantElements,
  qualifiedName,
  serializeXml,
  textOf,
  type XmlNode,
} from '@ganglion/shared/xml';
import { remembering } from '../../expressions/index.ts';
import { compilePlainXPath } from '../../expressions/xpath/index.ts';
import { numberOf } from './decimal.ts';
import { FreeMarkerError } from './error.ts';
import { Escaped, Nodes, type Value } from './values.ts';

export type NodeQuery = (nodes: readonly XmlNode[]) => Value;

const NAME = /^(@?)(?:([\p{L}_][\p{L}\p{N}_.-]*):)?([\p{L}_][\p{L}\p{N}_.-]*)$/u;

const elementsOf = (node: XmlNode): XmlNode[] => ('children' in node ? childElements(node) : []);
const attributesOf = (node: XmlNode): readonly XmlNode[] => (node.kind === 'element' ? node.attributes : []);

const SPECIAL_KEYS: ReadonlyMap<string, NodeQuery> = new Map<string, NodeQuery>([
  ['*', (nodes) => new Nodes(nodes.flatMap(elementsOf))],
  ['**', (nodes) => new Nodes(nodes.flatMap(descendantElements))],
  ['@@', (nodes) => new Nodes(nodes.flatMap(attributesOf))],
  ['@*', (nodes) => new Nodes(nodes.flatMap(attributesOf))],
  ['@@text', (nodes) => nodes.map(textOf).join('')],
  ['@@markup', (nodes) => nodes.map(serializeXml).join('')],
  ['@@nested_markup', (nodes) => new Escaped(nodes.flatMap(childrenOf).map(serializeXml).join(''))],
  ['@@qname', ([node]) => (node && 'local' in node ? qualifiedName(node) : undefined)],
]);

/** Compiles keys of XML nodes: a name, a special key, or else an XPath. The prefix `D` names the default namespace. */
export function nodeQueries(prefixes: ReadonlyMap<string, string>): (key: string) => NodeQuery {
  return remembering((key) => SPECIAL_KEYS.get(key) ?? byName(key, prefixes) ?? byXPath(key, prefixes));
}

function byName(key: string, prefixes: ReadonlyMap<string, string>): NodeQuery | undefined {
  const [, at, prefix, local] = NAME.exec(key) ?? [];
  if (local === undefined) return undefined;
  const unprefixed = at ? '' : (prefixes.get('D') ?? '');
  const uri = prefix === undefined ? unprefixed : prefix === 'N' ? '' : prefixes.get(prefix);
  if (uri === undefined) throw new FreeMarkerError(`the prefix "${prefix}" is not among the ns_prefixes of <#ftl>`);
  const isWanted = (node: XmlNode): boolean => 'local' in node && node.local === local && node.uri === uri;
  return (nodes) => new Nodes(nodes.flatMap((node) => (at ? attributesOf(node) : childrenOf(node)).filter(isWanted)));
}

function byXPath(key: string, namespaces: ReadonlyMap<string, string>): NodeQuery {
  const xpath = compilePlainXPath(key, namespaces);
  return (nodes) => {
    const results = nodes.map((node) => xpath(node));
    const [first] = results;
    if (typeof first === 'number') return numberOf(first);
    return typeof first === 'string' || typeof first === 'boolean'
      ? first
      : new Nodes(results.filter(Array.isArray).flat());
  };
}
