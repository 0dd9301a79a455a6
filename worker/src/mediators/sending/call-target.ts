import { JsonNumber, type JsonValue } from '@ganglion/shared/json';
import type { Message, Value } from '@ganglion/shared/message';
import { cloneNode, serializeXml, textOf } from '@ganglion/shared/xml';
import { ConfigError, element, oneOf, optional, type Reader, text, textContent } from '../../compiler/index.ts';
import { type Content, unwrap } from '../../content/index.ts';
import { statusOf } from '../../endpoints/index.ts';
import { BODY_DESCRIPTION, copyEntries } from './in-place.ts';

/** Keeps a reply aside, in a property or a variable of `keeper`. */
export type CallTarget = (reply: Message, keeper: Message) => void;

function asProperty(reply: Message, content: Content): Value {
  if (content.isJson(reply)) return content.jsonText(reply);
  const payload = content.payload(reply);
  if (!payload) return '';
  return unwrap(payload) === undefined ? { kind: 'xml', nodes: [cloneNode(payload)] } : textOf(payload);
}

function payloadAsJson(reply: Message, content: Content): JsonValue {
  if (content.isJson(reply)) return content.json(reply);
  const payload = content.payload(reply);
  if (!payload) return null;
  return unwrap(payload) === undefined ? serializeXml(payload) : textOf(payload);
}

function asVariable(reply: Message, content: Content): Value {
  const json = new Map<string, JsonValue>([
    ['payload', payloadAsJson(reply, content)],
    ['headers', new Map(reply.headers)],
    ['attributes', new Map([['statusCode', new JsonNumber(String(statusOf(reply)))]])],
  ]);
  return { kind: 'json', json };
}

/** Gives a reply the payload and the headers that the message had before its call. */
export function restorePayload(reply: Message, original: Message): void {
  reply.body = original.body;
  reply.headers = original.headers;
  reply.notes = original.notes;
  reply.isRest = original.isRest;
  copyEntries(BODY_DESCRIPTION, original.axis2, reply.axis2);
}

export const callTarget: Reader<CallTarget | undefined> = element(
  {
    type: optional(oneOf('body', 'property', 'variable'), 'Where the reply goes.', 'body'),
    name: textContent(text, "The property's or the variable's name."),
  },
  ({ type, name }, { content }): CallTarget | undefined => {
    if (type === 'body') return undefined;
    if (name === '') throw new ConfigError('required-content', `give the ${type}'s name`);
    if (type === 'property') return (reply, { properties }) => properties.set(name, asProperty(reply, content));
    return (reply, { variables }) => variables.set(name, asVariable(reply, content));
  },
);
