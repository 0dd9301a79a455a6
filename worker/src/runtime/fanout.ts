import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { theLimit } from '@ganglion/shared/config';
import { type Ancestry, copyMessage, type Message, visit } from '@ganglion/shared/message';
import {
  type Arrival,
  type Branch,
  branchHold,
  CHUNK_SIZE,
  type Group,
  type Item,
  type Join,
  type Split,
} from '@ganglion/shared/state';
import { Kind } from '../compiler/catalog.ts';
import { digest } from './digest.ts';
import { Fault } from './fault.ts';
import { enter } from './position.ts';
import { handleFault, proceed, runInline } from './runner.ts';
import type { Block, MaybePromise } from './step.ts';
import { Task } from './task.ts';

/** The half of a splitting mediator that runs wherever a branch lands. */
export interface Splitter {
  readonly address: string;
  /** The `id` by which a join names it. */
  readonly id: string | undefined;
  /** Turns a copy of the parent into one branch, and gives the block that it runs. */
  branch(message: Message, index: number, item: Item): Block;
}

/** The half of a joining mediator that runs wherever its group completes by time, or for lack of live branches. */
export interface Joiner {
  complete(group: Group, task: Task): MaybePromise<unknown>;
}

export const SPLITTERS = new Kind<Splitter>('splitter');
export const JOINERS = new Kind<Joiner>('joiner');

export interface SplitOptions {
  /** Each branch's first run ends before the next begins. Replies to its sends and calls are not waited for. */
  readonly sequential: boolean;
  /** A sequential branch's fault is thrown to the parent, and the later branches do not run. */
  readonly abortOnFault: boolean;
}

/**
 * Makes a branch of `parent` for each item. Small and sequential splits run here; others are queued in chunks.
 * `parent` must be a copy that the caller no longer uses.
 */
export async function split(
  task: Task,
  splitter: Splitter,
  parent: Message,
  items: readonly Item[],
  key: string,
  { sequential, abortOnFault }: SplitOptions,
): Promise<void> {
  const local = sequential || parent.pinned || items.length <= CHUNK_SIZE;
  const branches = await recordSplit(task, { key, step: splitter.address, parent, local }, items);
  if (sequential) await runInTurn(task, branches, abortOnFault);
  else if (branches.length > 0) task.fork(runTogether(task, branches));
}

/** Makes branches that run no block, such as a recipient list's: `begin` starts each here, on a task of its own. */
export async function splitInPlace(
  task: Task,
  parent: Message,
  total: number,
  key: string,
  begin: (message: Message, task: Task, index: number) => MaybePromise<void>,
): Promise<void> {
  const items = Array.from({ length: total }, () => undefined);
  for (const branch of await recordSplit(task, { key, step: '', parent, local: true }, items)) {
    const own = localTask(task, branch);
    const message = branchMessage(branch);
    addLineage(message, branch, undefined);
    own.open(message);
    own.fork(begin(message, own, branch.index));
    task.fork(endTracked(own));
  }
}

/** Gives the branches that are to run here. */
function recordSplit(
  task: Task,
  split: Omit<Split, 'total' | 'scopes'>,
  items: readonly Item[],
): MaybePromise<Branch[]> {
  if (items.length === 0 || task.delivery.lost) return [];
  assertWithinBranchLimit(task, items.length);
  task.tracked = true;
  split.parent.operation.distributed = true;
  const scopes = [...task.hold.scopes, split.key];
  const recording = task.host.state.flows.split(task.hold, { ...split, total: items.length, scopes }, items);
  if (!split.parent.pinned) return recording;
  return recording.then(async (branches) => {
    if (branches[0]?.split.parent === split.parent) return branches;
    // The split is an earlier run's. Its ended branches would not run again, though their work was rolled back.
    await Promise.all(branches.map((branch) => endTracked(localTask(task, branch))));
    throw new Fault('a worker died during this split, and the transaction that its branches were in is lost');
  });
}

/** Counts the visit to a splitting step, and names the split that it makes. */
export function nextSplitKey(message: Message, { address }: Splitter): string {
  return digest(visit(message, address));
}

export function assertWithinBranchLimit({ program: { limits } }: Task, count: number): void {
  if (count > limits.branches)
    throw new Fault(`a split into ${count} branches exceeds ${theLimit(limits, 'branches')}`);
}

function localTask({ host, program, hold, delivery }: Task, branch: Branch): Task {
  return new Task(host, program, branchHold(branch, hold.owner), delivery);
}

async function runTogether(parent: Task, branches: readonly Branch[]): Promise<void> {
  // A parent that continues goes first, as it does upstream, where branches wait for a pool thread.
  await nextTurn();
  await Promise.all(branches.map((branch) => runBranch(localTask(parent, branch), branch)));
}

async function runInTurn(parent: Task, branches: readonly Branch[], abortOnFault: boolean): Promise<void> {
  let abort: { readonly error: unknown } | undefined;
  for (const branch of branches) {
    const task = localTask(parent, branch);
    const message = branchMessage(branch);
    if (!abort) task.open(message);
    try {
      if (!abort) await runInline(message, task, openBranch(task, branch, message));
    } catch (error) {
      if (abortOnFault) abort = { error };
      else await handleFault(message, task, error);
    }
    parent.promised ||= task.promised || task.answering !== undefined;
    parent.fork(endTracked(task));
    // Branches that never wait would keep every other request out until the last.
    if ((branch.index + 1) % CHUNK_SIZE === 0) await nextTurn();
  }
  if (abort) throw abort.error;
}

/** Runs a branch to its end. It goes on past its splitter only if a `call` has taken it up again. */
export async function runBranch(task: Task, branch: Branch): Promise<void> {
  const message = branchMessage(branch);
  const floor = message.position.length;
  task.open(message);
  try {
    enter(message, openBranch(task, branch, message));
    await proceed(message, task, floor);
  } catch (error) {
    await handleFault(message, task, error);
  }
  await endTracked(task);
}

export function branchMessage({ split: { parent, key }, index }: Branch): Message {
  const message = copyMessage(parent);
  message.id = `urn:uuid:${randomUUID()}`;
  message.path = `${key}.${index}`;
  message.visits = {};
  return message;
}

/** Gives a branch's message its lineage and content, and returns the block that it is to run. */
export function openBranch(task: Task, branch: Branch, message: Message): Block {
  const splitter = task.program.catalog.get(SPLITTERS, branch.split.step);
  addLineage(message, branch, splitter.id);
  return splitter.branch(message, branch.index, branch.item);
}

function addLineage(message: Message, { split: { key, total, parent }, index }: Branch, id: string | undefined): void {
  const suffix = id === undefined ? '' : `.${id}`;
  message.lineage = [...message.lineage, { split: key, id, index, total, trace: parent.trace }];
  if (!message.properties.has('aggregateCorelation')) message.properties.set('aggregateCorelation', parent.id);
  if (suffix) message.properties.set(`aggregateCorelation${suffix}`, parent.id);
  message.properties.set(`messageSequence${suffix}`, `${index}/${total}`);
}

/** Ends a task's hold, first carrying on any timed join that only this task was keeping open. */
export async function endTracked(task: Task, carryOn = completeGroup): Promise<void> {
  try {
    for (let round = 0; ; round++) {
      await task.finished();
      if (task.delivery.lost) return;
      const ending = { round, answered: task.answering !== undefined, failure: task.failure };
      const group = await task.host.state.flows.end(task.hold, ending);
      if (!group) return;
      await carryOn(task, group);
    }
  } finally {
    task.close();
  }
}

export function completeGroup(task: Task, group: Group): MaybePromise<unknown> {
  return task.program.catalog.get(JOINERS, group.join.step).complete(group, task);
}

const ORDER_DIGITS = 9;

/** Brings a message to the join that `step` keeps for one of the splits in its lineage. */
export async function arrive(
  task: Task,
  step: string,
  message: Message,
  ancestry: Ancestry,
  { part, message: base, expected, timeoutMs: wantedMs, regroup }: Omit<Arrival, 'id' | 'order'>,
): Promise<Group | undefined> {
  if (task.delivery.lost) return undefined;
  const { flow, scopes, id: holdId } = task.hold;
  const key = digest(`${ancestry.split}${step}`);
  const join: Join = { flow, key, step, scopes: scopes.slice(0, scopes.indexOf(ancestry.split) + 1) };
  // Named by the hold and not by the message, whose way here may differ when the branch is repeated.
  task.arrivals ??= new Map();
  const count = (task.arrivals.get(key) ?? 0) + 1;
  task.arrivals.set(key, count);
  const order = message.lineage
    .slice(message.lineage.indexOf(ancestry))
    .map(({ index }) => String(index).padStart(ORDER_DIGITS, '0'))
    .join('');
  // No flow lasts longer, and a timer of more than 24 days would fire at once.
  const timeoutMs = Math.min(wantedMs, task.program.limits.flowMs);
  return task.host.state.flows.arrive(join, {
    id: `${holdId}#${count}`,
    order,
    part,
    message: base,
    expected,
    timeoutMs,
    regroup,
  });
}

/** Makes a message the one that carries a group on: it is no longer a branch of the joined split. */
export function leaveSplit(message: Message, { join, generation }: Group, role: string): void {
  const depth = message.lineage.findIndex(({ split: key }) => key === join.scopes.at(-1));
  message.trace = message.lineage[depth]?.trace ?? message.trace;
  if (depth >= 0) message.lineage = message.lineage.slice(0, depth);
  message.path = `${join.key}.${generation}.${role}`;
  message.visits = {};
  message.failure = undefined;
}
