import { isUtf8 } from 'node:buffer';
import type { ShownMessage } from '@ganglion/shared/console';
import { stringifyJson } from '@ganglion/shared/json';
import type { Body, Message, Scope } from '@ganglion/shared/message';
import { serializeXml } from '@ganglion/shared/xml';
import { valueText } from '../expressions/values.ts';
import { maskEntry, maskText } from './mask.ts';

function showScope(scope: Scope): Record<string, string> {
  return Object.fromEntries([...scope].map(([name, value]) => maskEntry(name, valueText(value))));
}

/** A body's text, or its bytes if it is not text. */
export function bodyContent(body: Body): string | Buffer {
  if (body.kind === 'raw') return isText(body.bytes) ? body.bytes.toString() : body.bytes;
  if (body.kind === 'json') return body.text ?? stringifyJson(body.value ?? null);
  return body.envelope ? serializeXml(body.envelope) : (body.text ?? '');
}

export function isText(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(0);
}

function showBody(body: Body): Pick<ShownMessage, 'body' | 'bodyEncoding'> {
  const content = bodyContent(body);
  return typeof content === 'string'
    ? { body: maskText(content), bodyEncoding: 'text' }
    : { body: content.toString('base64'), bodyEncoding: 'base64' };
}

/** Parses nothing and changes nothing. Credentials are masked. */
export function showMessage(message: Message): ShownMessage {
  return {
    id: message.id,
    to: message.addressing.to && maskText(message.addressing.to),
    headers: [...message.headers].map(([name, value]) => maskEntry(name, value)),
    properties: showScope(message.properties),
    axis2: showScope(message.axis2),
    variables: showScope(message.variables),
    ...showBody(message.body),
  };
}
