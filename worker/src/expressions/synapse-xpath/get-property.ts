import { isTrue, type Message } from '@ganglion/shared/message';
import type { Site } from '../../compiler/index.ts';
import { type Content, SOAP_11 } from '../../content/index.ts';
import { compileDatePattern } from '../../java/index.ts';
import { RESOURCES } from '../../resources/resource.ts';
import type { Evaluator } from '../expression.ts';
import { remembering } from '../remembering.ts';
import { type ScopeName, type ScopeReader, scopeReader } from '../scopes/index.ts';

const SCOPE_NAMES: readonly ScopeName[] = [
  'default',
  'axis2',
  'transport',
  'func',
  'operation',
  'registry',
  'system',
  'env',
  'file',
];

/** What Java prints for a date when it is given no pattern. */
const SHORT_DATE = 'M/d/yy, h:mm a';

/** Where a proxy notes which operation of its WSDL a request is for. */
export const OPERATION_NOTES = { name: 'operation:name', namespace: 'operation:namespace' } as const;

/** Names in the default scope that describe the message, and that no property can hide. */
const SPECIAL = new Map<string, (message: Message, content: Content) => string>([
  ['To', ({ addressing }) => addressing.to ?? ''],
  ['From', ({ addressing }) => addressing.from ?? ''],
  ['Action', ({ addressing }) => addressing.action ?? ''],
  ['FaultTo', ({ addressing }) => addressing.faultTo ?? ''],
  ['ReplyTo', ({ addressing }) => addressing.replyTo ?? ''],
  ['RelatesTo', ({ addressing }) => addressing.relatesTo ?? ''],
  ['MessageID', ({ id }) => id],
  ['OperationName', ({ notes }) => notes.get(OPERATION_NOTES.name)?.toString() ?? 'mediate'],
  ['OperationNamespace', ({ notes }) => notes.get(OPERATION_NOTES.namespace)?.toString() ?? ''],
  ['FAULT', (message, content) => (isFault(message, content) ? 'TRUE' : '')],
  ['MESSAGE_FORMAT', formatOf],
]);

function isFault(message: Message, content: Content): boolean {
  return isTrue(message.axis2.get('FAULT_MESSAGE')) || content.countsAsFault(message);
}

function formatOf(message: Message, content: Content): string {
  if (message.isRest) return content.dialect.getIsAFormat && message.axis2.get('HTTP_METHOD') === 'GET' ? 'get' : 'pox';
  return content.envelope(message).uri === SOAP_11 ? 'soap11' : 'soap12';
}

/** An argument: its text if that is written in the expression, else how to compute it. */
export type TextArgument = string | ((message: Message) => string);

/** `get-property([scope,] name[, datePattern])`. All that is written literally is resolved here, at load. */
export function compileGetProperty(args: readonly TextArgument[], site: Site): Evaluator {
  const [first = '', second, third] = args;
  if (second === undefined) return inScope('default', first, undefined, site);
  const choose = (word: string): Evaluator => {
    const scope = SCOPE_NAMES.find((name) => name === word);
    return scope ? inScope(scope, second, third, site) : inScope('default', word, second, site);
  };
  if (typeof first === 'string') return choose(first);
  const scoped = new Map<string, Evaluator>(SCOPE_NAMES.map((scope) => [scope, choose(scope)]));
  const unscoped = inScope('default', first, second, site);
  return (message) => (scoped.get(first(message)) ?? unscoped)(message);
}

function inScope(scope: ScopeName, name: TextArgument, pattern: TextArgument | undefined, site: Site): Evaluator {
  const read = scope === 'default' ? propertyOrEntry(site) : scopeReader(scope, site);
  const { content } = site;
  const named = (key: string): Evaluator => {
    if (key === '') return () => '';
    if (key === 'SYSTEM_TIME') return () => String(Date.now());
    if (key === 'SYSTEM_DATE') return today(pattern ?? SHORT_DATE);
    if (scope === 'registry') return (message) => read(message, key) ?? '';
    const special = scope === 'default' ? SPECIAL.get(key) : undefined;
    return special ? (message) => special(message, content) : (message) => read(message, key);
  };
  return typeof name === 'string' ? named(name) : (message) => named(name(message))(message);
}

const datePattern = remembering(compileDatePattern);

function today(pattern: TextArgument): Evaluator {
  if (typeof pattern !== 'string') return (message) => datePattern(pattern(message)).format(Date.now());
  const { format } = datePattern(pattern);
  return () => format(Date.now());
}

function propertyOrEntry(site: Site): ScopeReader {
  const property = scopeReader('default', site);
  const { catalog } = site.compiler;
  return (message, name) => {
    const value = property(message, name);
    if (value !== undefined) return value;
    const entry = catalog.find(RESOURCES, name);
    return entry?.xml ? { kind: 'xml', nodes: [entry.xml] } : entry?.text;
  };
}
