import { copyMessage, type Message } from '@ganglion/shared/message';
import { valueText } from '../expressions/index.ts';
import { digest, Fault, type Task } from '../runtime/index.ts';
import type { Endpoint, Sending, SendMode } from './endpoint.ts';
import { nextSending } from './sending.ts';

/**
 * Sends a message and gives the reply, whatever its status, or rejects with a `Fault`. The reply has copies of the
 * message's properties. A recipient list's endpoints get the message one after another, and the last reply counts.
 */
export async function exchange(
  endpoint: Endpoint,
  message: Message,
  task: Task,
  mode: Exclude<SendMode, 'detached'> = 'direct',
): Promise<Message> {
  const sending = nextSending(message, task, mode);
  return awaitReply(endpoint, copyMessage(message), sending);
}

async function awaitReply(endpoint: Endpoint, request: Message, sending: Sending): Promise<Message> {
  if (sending.task.delivery.lost) throw new Fault('another worker has taken the message over');
  const outcome = await endpoint.send(request, sending);
  if (!('recipients' in outcome)) return outcome;
  let reply = request;
  for (const [index, recipient] of outcome.recipients.entries()) {
    if (!recipient.isReady(request, sending)) continue;
    reply = await awaitReply(recipient, outcome.message, { ...sending, key: digest(`${sending.key}.${index}`) });
  }
  return reply;
}

export function statusOf(reply: Message): number {
  return Number(valueText(reply.axis2.get('HTTP_SC')));
}

/** Why a sender that waits in place takes this reply as a failure, if it does. */
export function refusalIn(reply: Message, request: Message, { program: { content } }: Task): string | undefined {
  const status = statusOf(reply);
  const tolerated = valueText(request.axis2.get('non.error.http.status.codes'))?.split(',').map(Number);
  if (tolerated?.includes(status)) return undefined;
  const reason = content.faultReason(reply);
  if (reason !== undefined) return reason;
  return status < 300 ? undefined : `Transport error: ${status} Error: ${valueText(reply.axis2.get('HTTP_SC_DESC'))}`;
}
