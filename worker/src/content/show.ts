import { isUtf8 } from 'node:buffer';
import { stringifyJson } from '@ganglion/shared/json';
import type { Body, Message, Scope } from '@ganglion/shared/message';
import { serializeXml } from '@ganglion/shared/xml';
import { valueText } from '../expressions/values.ts';

const CREDENTIAL = /authorization|cookie|passw|secret|token|api[-_.]?key|credential/i;
const MASK = '********';

/** A message as an operator sees it. */
export interface ShownMessage {
  readonly id: string;
  readonly to: string | undefined;
  readonly headers: readonly (readonly [name: string, value: string])[];
  readonly properties: Readonly<Record<string, string>>;
  readonly axis2: Readonly<Record<string, string>>;
  readonly variables: Readonly<Record<string, string>>;
  readonly body: string;
  readonly bodyEncoding: 'text' | 'base64';
}

function masked(name: string, value: string): [string, string] {
  return [name, CREDENTIAL.test(name) ? MASK : value];
}

function showScope(scope: Scope): Record<string, string> {
  return Object.fromEntries([...scope].map(([name, value]) => masked(name, valueText(value))));
}

function showBody(body: Body): Pick<ShownMessage, 'body' | 'bodyEncoding'> {
  if (body.kind === 'raw' && !isUtf8(body.bytes))
    return { body: body.bytes.toString('base64'), bodyEncoding: 'base64' };
  if (body.kind === 'raw') return { body: body.bytes.toString(), bodyEncoding: 'text' };
  if (body.kind === 'json') return { body: body.text ?? stringifyJson(body.value ?? null), bodyEncoding: 'text' };
  return { body: body.envelope ? serializeXml(body.envelope) : (body.text ?? ''), bodyEncoding: 'text' };
}

/** Parses nothing and changes nothing. Headers and properties whose names suggest a credential are masked. */
export function showMessage(message: Message): ShownMessage {
  return {
    id: message.id,
    to: message.addressing.to,
    headers: [...message.headers].map(([name, value]) => masked(name, value)),
    properties: showScope(message.properties),
    axis2: showScope(message.axis2),
    variables: showScope(message.variables),
    ...showBody(message.body),
  };
}
