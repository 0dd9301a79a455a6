import { hash } from 'node:crypto';
import { stringifyJson } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import type { XmlChild } from '@ganglion/shared/xml';
import { methodOf } from '../../../artifacts/services/arrival.ts';
import { ConfigError, type ValueType } from '../../../compiler/index.ts';
import { type Content, soapBody } from '../../../content/index.ts';

/** What tells requests apart. */
export type HashKind = 'body' | 'request';

const GENERATORS = new Map<string, HashKind>([
  ['domhashgenerator', 'body'],
  ['requesthashgenerator', 'request'],
  ['httprequesthashgenerator', 'request'],
]);

export const hashGenerator: ValueType<HashKind | undefined> = {
  name: 'HttpRequestHashGenerator | REQUESTHASHGenerator | DOMHASHGenerator, with its package',
  parse(className) {
    const kind = GENERATORS.get(
      className
        .trim()
        .toLowerCase()
        .replace(/^org\.(wso2|apache)\..*\./, ''),
    );
    if (kind || !className.trim()) return kind;
    const instead = 'use HttpRequestHashGenerator, and choose its headers with <headersToIncludeInHash>';
    throw new ConfigError('unsupported-hash-generator', `the hash generator ${className} is not supported; ${instead}`);
  },
};

/** These differ between requests that ask the same. */
const NEVER_HASHED = [
  'date',
  'user-agent',
  'connection',
  'content-length',
  'transfer-encoding',
  'traceparent',
  'tracestate',
];
const BODILESS_METHODS = new Set(['GET', 'DELETE', 'HEAD']);

/** The same whatever the prefixes, the comments and the order of attributes. */
function canonical(node: XmlChild): unknown[] {
  if (node.kind === 'text') return [node.value];
  if (node.kind !== 'element') return [];
  const attributes = node.attributes.map(({ uri, local, value }) => [uri, local, value]).sort();
  return [[node.uri, node.local, attributes, node.children.flatMap(canonical)]];
}

function bodyOf(message: Message, content: Content): unknown {
  if (content.isJson(message)) return stringifyJson(content.json(message));
  const payload = soapBody(content.envelope(message)).children.flatMap(canonical);
  return [payload, content.attachments(message)?.map(({ bytes }) => hash('sha256', bytes))];
}

export interface HashedHeaders {
  /** If there are any, only these count. */
  readonly included: readonly string[];
  /** `*` is all. */
  readonly excluded: readonly string[];
}

export function requestHasher(kind: HashKind, headers: HashedHeaders, content: Content): (request: Message) => string {
  const included = new Set(headers.included.map((name) => name.toLowerCase()));
  const excluded = new Set([...NEVER_HASHED, ...headers.excluded.map((name) => name.toLowerCase())]);
  const counts = (name: string): boolean =>
    included.size > 0 ? included.has(name) : !excluded.has(name) && !excluded.has('*') && !excluded.has('exclude-all');

  function partsOf(request: Message): unknown {
    const method = methodOf(request) ?? '';
    const isBodiless = BODILESS_METHODS.has(method);
    // With no body to go by, every request would be the same one.
    if (kind === 'body') return isBodiless ? [method, request.addressing.to] : [bodyOf(request, content)];
    const counted = [...request.headers]
      .map(([name, value]) => [name.toLowerCase(), value] as const)
      .filter(([name]) => counts(name));
    return [method, request.addressing.to, counted.sort(), isBodiless || bodyOf(request, content)];
  }
  return (request) => hash('sha256', JSON.stringify(partsOf(request)), 'base64url');
}
