/** What the mediators that wait for their reply on the same message have in common. */

import { isTrue, type Message, type Scope } from '@ganglion/shared/message';
import { valueText } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';

/** The properties of the axis2 scope that say how a body is written. */
export const BODY_DESCRIPTION = ['messageType', 'ContentType', 'NO_ENTITY_BODY'];

/** Makes the names mean in `target` what they do in `source`, where they may be unset. */
export function copyEntries(names: readonly string[], source: Scope, target: Scope): void {
  for (const name of names) {
    const value = source.get(name);
    if (value === undefined) target.delete(name);
    else target.set(name, value);
  }
}

/** The message keeps its type, to which the new body is converted when it is written, unless it had no body. */
export function takeBody(message: Message, reply: Message): void {
  const hadBody = !isTrue(message.axis2.get('NO_ENTITY_BODY'));
  message.body = reply.body;
  message.notes = reply.notes;
  message.headers.delete('Content-Encoding');
  copyEntries(hadBody ? ['NO_ENTITY_BODY'] : BODY_DESCRIPTION, reply.axis2, message.axis2);
  if (!hadBody) message.isRest = reply.isRest;
}

/** Takes the reply's status, and its headers if the flow asks for them. */
export function takeStatus(message: Message, reply: Message): void {
  copyEntries(['HTTP_SC'], reply.axis2, message.axis2);
  if (valueText(message.properties.get('BLOCKING_SENDER_PRESERVE_REQ_HEADERS')) === 'false')
    message.headers = reply.headers;
}

/** A failure under the one code, and perhaps the one text, that upstream gives every failure of a blocking sender. */
export function recoded(error: unknown, code: number, text?: string): Fault {
  const { message, options } = Fault.from(error);
  const { status, detail = message, explanation = message } = options;
  return new Fault(text ?? message, { code, status, detail, explanation });
}
