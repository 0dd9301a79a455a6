import { copyMessage, isTrue, type Message, visit } from '@ganglion/shared/message';
import { findChild, textOf } from '@ganglion/shared/xml';
import { soapBody } from '../content/index.ts';
import {
  type Action,
  type Block,
  digest,
  Fault,
  type MaybePromise,
  restartAt,
  SERVICES,
  STOP,
  type Task,
} from '../runtime/index.ts';
import type { Endpoint, Sending } from './endpoint.ts';
import { ERROR_CODES } from './fault.ts';

/** What becomes of a reply, on the task that is to carry it on. */
export type OnReply = (reply: Message, task: Task) => MaybePromise<void>;

export function isOneWay({ properties }: Message): boolean {
  return isTrue(properties.get('OUT_ONLY'));
}

/** Counts the visit to the step that the message is at, and names what it sends from there. */
export function nextSending(message: Message, task: Task, blocking: boolean): Sending {
  const { flow, position } = message;
  const frame = position.at(-1);
  const name = visit(message, frame ? `${frame.block}@${frame.next}` : '');
  return { task, key: digest(`${flow.clientKey ?? flow.id}${name}`), blocking };
}

/**
 * Sends a copy of the message, and leaves the wait to the task. A failure runs the copy's fault handler.
 * `goesOn` says that the message itself does, so that the copy's way is its own.
 */
export function dispatch(endpoint: Endpoint, message: Message, task: Task, onReply: OnReply, goesOn: boolean): void {
  if (task.delivery.lost) return;
  const sending = nextSending(message, task, false);
  const request = copyMessage(message);
  if (goesOn) request.path = sending.key;
  const outcome = endpoint.send(request, sending);
  task.promise(message);
  task.promise(request);
  task.fork(
    outcome.then(
      (result) => ('recipients' in result ? undefined : receive(result, request, task, onReply)),
      (error: unknown) => task.fail(request, error),
    ),
  );
}

function receive(reply: Message, request: Message, task: Task, onReply: OnReply): MaybePromise<void> {
  if (isOneWay(request)) return;
  reply.promised = true;
  reply.unattended = request.unattended;
  try {
    return onReply(reply, task);
  } catch (error) {
    return task.fail(reply, error);
  }
}

/** The fault that a reply stands for under `FORCE_ERROR_ON_SOAP_FAULT`, thrown. */
export function refuseSoapFault(reply: Message, { program }: Task): void {
  if (!isTrue(reply.properties.get('FORCE_ERROR_ON_SOAP_FAULT'))) return;
  const reason = soapFaultReason(reply, program.content);
  if (reason !== undefined) throw new Fault(reason, { code: ERROR_CODES.soapFault, status: 502 });
}

export function soapFaultReason(reply: Message, content: Task['program']['content']): string | undefined {
  if (reply.isRest) return undefined;
  const envelope = content.envelope(reply);
  const fault = findChild(soapBody(envelope), 'Fault', envelope.uri);
  return fault && textOf(findChild(fault, 'faultstring') ?? findChild(fault, 'Reason') ?? fault).trim();
}

/** Starts a `send`'s reply on its way back: through `receiver` if there is one, else its service's out path. */
export function mediateReply(reply: Message, task: Task, receiver?: Block): MaybePromise<void> {
  const service = task.program.catalog.get(SERVICES, reply.service);
  reply.isResponse = true;
  reply.faultHandlers = service.faultHandlers(reply, receiver ? 'receive' : 'reply');
  refuseSoapFault(reply, task);
  const block = receiver ?? service.replies();
  if (!block) return task.respond(reply);
  restartAt(reply, block);
  return task.proceed(reply);
}

/** What `<send>` with this endpoint does. Proxies and the targets of splits use it too. */
export function sendTo(endpoint: Endpoint): Action {
  return (message, task) => {
    dispatch(endpoint, message, task, mediateReply, false);
    return STOP;
  };
}
