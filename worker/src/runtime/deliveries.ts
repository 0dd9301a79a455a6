import { theLimit } from '@ganglion/shared/config';
import { emptyReply, errorReply, type Flow, type Message } from '@ganglion/shared/message';
import {
  type Branch,
  branchHold,
  type Delivery,
  type Group,
  type Hold,
  rootHold,
  timerHold,
  type Work,
} from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import { bury } from './dead-letters.ts';
import { branchMessage, completeGroup, endTracked, openBranch, runBranch } from './fanout.ts';
import type { Host } from './host.ts';
import { enter } from './position.ts';
import type { Program } from './program.ts';
import { proceed } from './runner.ts';
import { enterService, SERVICES } from './service.ts';
import { Task } from './task.ts';

export function flowOf(work: Work): Flow {
  if (work.kind === 'request') return work.message.flow;
  return work.kind === 'branch' ? work.branch.split.parent.flow : work.join.flow;
}

function holdOf(work: Work): Hold {
  if (work.kind === 'request') return rootHold(work.message.flow);
  return work.kind === 'branch' ? branchHold(work.branch) : timerHold(work.join, work.generation);
}

interface Refusal {
  readonly status: number;
  readonly cause: string;
  /** Keep the message as a dead letter. */
  readonly keep: boolean;
}

/** Why a delivery is not to be run, if it is not. */
function refusalOf({ work, repeated, poisoned }: Delivery, { settings }: Host): Refusal | undefined {
  if (poisoned) return { status: 500, cause: 'the message stopped every worker that ran it', keep: true };
  if (repeated && settings.onCrash === 'fail') {
    return { status: 502, cause: 'a worker died while running the flow (--on-crash fail)', keep: true };
  }
  if (work.kind === 'request' && !repeated && Date.now() > work.message.flow.startBy) {
    const { replyTo } = work.message.flow;
    const cause = `no worker was free within ${theLimit(settings.limits, replyTo.kind === 'client' ? 'replyMs' : 'flowMs')}`;
    return { status: 504, cause, keep: replyTo.kind !== 'client' };
  }
  return undefined;
}

/** Does one piece of work from the broker. `unrunnable` says why it cannot be run, when the caller knows. */
export async function deliver(host: Host, program: Program, delivery: Delivery, unrunnable?: string): Promise<void> {
  const { work } = delivery;
  const task = new Task(host, program, holdOf(work), delivery);
  if (delivery.repeated) {
    const state = await host.state.flows.resume(task.hold);
    if (state === 'ended') return;
    task.tracked = state === 'live';
  }
  const refusal = unrunnable ? { status: 500, cause: unrunnable, keep: true } : refusalOf(delivery, host);
  // Refused work carries no join on either: that may be the very part that cannot be run.
  const carryOn = refusal ? (_: Task, { base }: Group) => refuse(task, base, refusal) : completeGroup;

  try {
    if (work.kind === 'timeout') {
      const group = await host.state.flows.expire(work.join, work.generation);
      if (!group) return;
      task.open(group.base);
      await carryOn(task, group);
      return await endTracked(task, carryOn);
    }
    if (work.kind === 'branch') {
      if (!refusal) return await runBranch(task, work.branch);
      const message = unbegun(task, work.branch);
      task.open(message);
      await refuse(task, message, refusal);
      return await endTracked(task, carryOn);
    }

    task.open(work.message);
    const firstRun = refusal ? refuse(task, work.message, refusal) : begin(task, work.message);
    if (firstRun) await firstRun;
    task.acknowledge(work.message);
    await task.finished();
    if (task.tracked) return await endTracked(task, carryOn);
    if (task.answering) return;
    task.reply(task.failure ?? emptyReply(202), work.message);
    await task.answering;
  } catch (error) {
    host.log.write('error', `work was interrupted: ${describeError(error)}`, { requestId: task.flow.id });
    throw error;
  } finally {
    task.close();
  }
}

/** A message with a position, such as a replayed dead letter, goes on from there. Others enter their service. */
function begin(task: Task, message: Message): void | Promise<void> {
  if (message.position.length === 0) enterService(message, task.program.catalog.get(SERVICES, message.service));
  return proceed(message, task);
}

/** A branch's message before its first step or, if it cannot even be made, its parent's. */
function unbegun(task: Task, branch: Branch): Message {
  const message = branchMessage(branch);
  try {
    enter(message, openBranch(task, branch, message));
    return message;
  } catch {
    return branchMessage(branch);
  }
}

async function refuse(task: Task, message: Message, { status, cause, keep }: Refusal): Promise<void> {
  task.log('error', message, cause);
  task.failure = errorReply(status, cause, task.flow.id);
  if (keep) await bury(message, task, cause);
}
