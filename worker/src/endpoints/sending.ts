import { copyMessage, forgetParsed, isTrue, type Message, visit } from '@ganglion/shared/message';
import { preMediation } from '../artifacts/sequence.ts';
import { splitInPlace } from '../runtime/fanout.ts';
import {
  type Action,
  type Block,
  digest,
  enter,
  Fault,
  handleFault,
  type MaybePromise,
  proceed,
  restartAt,
  SERVICES,
  STOP,
  stepAt,
  type Task,
} from '../runtime/index.ts';
import type { Endpoint, Recipients, Sending, SendMode } from './endpoint.ts';
import { ERROR_CODES } from './fault.ts';

/** What becomes of a reply, on the task that is to carry it on. */
export type OnReply = (reply: Message, task: Task) => MaybePromise<void>;

export function isOneWay({ properties }: Message): boolean {
  return isTrue(properties.get('OUT_ONLY'));
}

/** Counts the visit to the step that the message is at, and names what it sends from there. */
export function nextSending(message: Message, task: Task, mode: SendMode): Sending {
  const { flow, position } = message;
  const frame = position.at(-1);
  const name = visit(message, frame ? `${frame.block}@${frame.next}` : '');
  return { task, key: digest(`${flow.clientKey ?? flow.id}${name}`), mode };
}

/**
 * Sends a copy of the message, and leaves the wait to the task. A failure runs the copy's fault handler.
 * `goesOn` says that the message itself does, so that the copy's way is its own.
 */
export function dispatch(endpoint: Endpoint, message: Message, task: Task, onReply: OnReply, goesOn: boolean): void {
  if (task.delivery.lost) return;
  const sending = nextSending(message, task, 'detached');
  const request = copyMessage(message);
  if (goesOn) request.path = sending.key;
  // As `task.promise` would, which must wait until it is certain that the request leaves.
  request.promised = true;
  request.unattended ||= isTrue(message.axis2.get('FORCE_SC_ACCEPTED'));
  const outcome = endpoint.send(request, sending);
  if (task.host.observers.length > 0) tellOfSending(message, task, outcome);
  forgetParsed(request.body);
  forgetParsed(message.body);
  task.promise(message);
  task.fork(
    outcome.then(
      (result) => ('recipients' in result ? distribute(result, sending, onReply) : receive(result, task, onReply)),
      (error: unknown) => handleFault(request, task, error),
    ),
  );
}

function tellOfSending(message: Message, task: Task, outcome: ReturnType<Endpoint['send']>): void {
  const step = stepAt(message, task.program);
  for (const observer of task.host.observers) {
    const hear = step && observer.onSend?.(step, message, task);
    if (!hear) continue;
    outcome.then(
      (result) => hear('recipients' in result ? undefined : result),
      (error: unknown) => hear(Fault.from(error)),
    );
  }
}

/** Each recipient's copy is a branch, so that an `aggregate` on the replies' way knows how many to expect. */
function distribute({ recipients, message: parent }: Recipients, sending: Sending, onReply: OnReply): Promise<void> {
  const { task, key } = sending;
  return splitInPlace(task, parent, recipients.length, key, (message, own, index) => {
    const recipient = recipients[index];
    try {
      if (recipient?.isReady(message, sending)) dispatch(recipient, message, own, onReply, false);
    } catch (error) {
      return handleFault(message, own, error);
    }
  }).catch((error: unknown) => handleFault(parent, task, error));
}

function receive(reply: Message, task: Task, onReply: OnReply): MaybePromise<void> {
  if (isOneWay(reply)) return;
  try {
    return onReply(reply, task);
  } catch (error) {
    return handleFault(reply, task, error);
  }
}

/** Under `FORCE_ERROR_ON_SOAP_FAULT`, throws for a reply that is a SOAP fault. */
export function refuseSoapFault(reply: Message, { program: { content } }: Task): void {
  if (!isTrue(reply.properties.get('FORCE_ERROR_ON_SOAP_FAULT'))) return;
  const reason = content.faultReason(reply);
  if (reason !== undefined) throw new Fault(reason, { code: ERROR_CODES.soapFault, status: 502 });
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
  return receiver ? proceedWithReply(reply, task) : proceed(reply, task);
}

/** Goes on from a reply's position, after `pre-mediate`. A service's out path runs that by itself. */
export function proceedWithReply(reply: Message, task: Task): MaybePromise<void> {
  const first = preMediation(task.program.catalog);
  if (first) enter(reply, first);
  return proceed(reply, task);
}

/** What `<send>` with this endpoint does. Proxies and the targets of splits use it too. */
export function sendTo(endpoint: Endpoint): Action {
  return (message, task) => {
    dispatch(endpoint, message, task, mediateReply, false);
    return STOP;
  };
}
