/** Runs a message's steps, synchronously until one really waits, and its fault handlers when one throws. */

import { theLimit } from '@ganglion/shared/config';
import { errorReply, type Message, visit } from '@ganglion/shared/message';
import { UnavailableError } from '@ganglion/shared/state';
import { FAULTS } from '../observation/index.ts';
import { bury } from './dead-letters.ts';
import { Fault } from './fault.ts';
import { observed, tell } from './observer.ts';
import { enter, leave, restartAt, stepAt } from './position.ts';
import { after, type Block, describeStep, type MaybePromise, type Outcome, STOP, type Step } from './step.ts';
import type { Task } from './task.ts';

/** Under this name, a message's visits count how often a fault handler has begun it anew. */
const HANDLED = 'fault';

/** Runs a message on from its position, fault handlers included, until it ends, stops or sinks to `floor`. */
export function proceed(message: Message, task: Task, floor = 0): MaybePromise<void> {
  try {
    const running = drive(message, task, floor);
    if (!(running instanceof Promise)) return conclude(message, task);
    return running.then(
      () => conclude(message, task),
      (error: unknown) => handleFault(message, task, error),
    );
  } catch (error) {
    return handleFault(message, task, error);
  }
}

/** Runs a block from inside a step. False if the message stopped in it; a fault is thrown to the caller. */
export function runInline(message: Message, task: Task, block: Block): MaybePromise<boolean> {
  const floor = message.position.length;
  enter(message, block);
  return drive(message, task, floor);
}

/** Runs the message's next fault handler, after which the message is over. */
export function handleFault(message: Message, task: Task, error: unknown): MaybePromise<void> {
  const { delivery, program } = task;
  if (delivery.lost) return;
  if (error instanceof UnavailableError && delivery.giveBack) {
    task.log('error', message, `work will be repeated: ${error.message}`);
    return delivery.giveBack();
  }
  const loops = (message.visits[HANDLED] ?? 0) >= program.limits.recursion;
  const fault = loops
    ? new Fault(`fault handlers ran more often than ${theLimit(program.limits, 'recursion')}`)
    : Fault.from(error);
  const { status = 500, explanation = fault.message, silent, code } = fault.options;
  const handler = silent || loops ? undefined : program.blocks.get(message.faultHandlers.pop() ?? '');
  message.failure = { status, cause: explanation, handled: handler !== undefined };
  report(message, task, fault, handler !== undefined);
  if (!handler) {
    if (message.unattended && !silent) task.fork(bury(message, task, explanation));
    return conclude(message, task);
  }
  visit(message, HANDLED);
  fault.recordOn(message);
  if (message.isResponse && !code && program.dialect.replyFaultSets500) message.axis2.set('HTTP_SC', '500');
  restartAt(message, handler);
  return proceed(message, task);
}

function report(message: Message, task: Task, fault: Fault, handled: boolean): void {
  const step = stepAt(message, task.program);
  const where = step ? describeStep(step) : message.service;
  const { detail } = fault.options;
  task.log(handled ? 'warn' : 'error', message, `${where}: ${fault.message}${detail ? ` (${detail})` : ''}`);
  task.host.use(FAULTS).record(task.serviceOf(message)?.label ?? message.service, handled ? 'handled' : 'unhandled');
}

/** A fault counts against the flow unless its own handler dealt with it before any response was promised. */
function conclude(message: Message, task: Task): void {
  const { failure, promised } = message;
  if (!failure || (failure.handled && !promised)) return;
  // This reply is not sealed, and a cause may quote the message.
  const cause = task.serviceOf(message)?.seal ? 'the flow failed; its cause is in the log' : failure.cause;
  task.failure ??= errorReply(failure.status, cause, task.flow.id);
}

function drive(message: Message, task: Task, floor: number): MaybePromise<boolean> {
  return after(mayContinue(message, task), (allowed) => allowed && runSteps(message, task, floor));
}

/** Whether to go on after a wait: not if the work is lost, the flow's time is up, or its job is cancelled. */
function mayContinue(message: Message, task: Task): MaybePromise<boolean> {
  if (task.delivery.lost || task.cancelled) return false;
  const now = Date.now();
  if (now <= task.flow.deadline) return task.isWanted(now);
  const cause = `the flow ran past ${theLimit(task.program.limits, 'flowMs')}`;
  task.failure ??= errorReply(504, cause, task.flow.id);
  return bury(message, task, cause, 'between steps').then(() => false);
}

function runSteps(message: Message, task: Task, floor: number): MaybePromise<boolean> {
  const { blocks, limits } = task.program;
  const run = task.host.observers.length === 0 ? perform : performObserved;
  for (let frame = message.position.at(-1); frame && message.position.length > floor; frame = message.position.at(-1)) {
    const step = blocks.get(frame.block)?.steps[frame.next];
    if (!step) {
      leave(message);
      continue;
    }
    frame.next++;
    if (message.position.length > limits.recursion) {
      throw new Fault(`sequences are nested deeper than ${theLimit(limits, 'recursion')}`);
    }
    const outcome = run(step, message, task);
    if (outcome instanceof Promise) {
      return outcome.then((settled) => follow(message, settled) && drive(message, task, floor));
    }
    if (!follow(message, outcome)) return false;
  }
  return true;
}

function follow(message: Message, outcome: Outcome): boolean {
  if (outcome === STOP) return false;
  if (outcome) enter(message, outcome);
  return true;
}

function performObserved(step: Step, message: Message, task: Task): MaybePromise<Outcome> {
  const end = tell(task.host.observers, (observer) => observer.onStep?.(step, message, task));
  return observed(() => perform(step, message, task), end);
}

/** Once a flow has split, its operation scope is fetched before a step that reads it, and saved after one that wrote. */
function perform(step: Step, message: Message, task: Task): MaybePromise<Outcome> {
  const { operation } = message;
  if (!operation.distributed) return step.action(message, task);
  const { flows } = task.host.state;
  const act = (): MaybePromise<Outcome> =>
    after(step.action(message, task), (outcome) =>
      operation.hasUnsavedWrites
        ? flows.writeOperation(task.flow, operation.takeUnsavedWrites()).then(() => outcome)
        : outcome,
    );
  if (!step.readsOperationScope && !task.program.alwaysReadsOperationScope) return act();
  return flows.readOperation(task.flow).then((values) => {
    operation.values = values;
    return act();
  });
}
