import type { Limits } from '../config/limits.ts';
import type { Flow, Message, OperationWrite, Reply, Scope, Value } from '../message/index.ts';

/** Branches per queued job. A split that would fit in one stays with the worker that made it. */
export const CHUNK_SIZE = 32;

/** Queued branches have room of their own on a worker, so that a huge split cannot crowd requests out. */
export function branchConcurrency(limits: Limits): number {
  return Math.ceil(limits.concurrency / 4);
}

/** The scope that holds a whole flow. Every other scope is a split, and has the split's key as its name. */
export const ROOT_SCOPE = 'root';

/**
 * A running piece of a flow: its request, a branch, or a join's timer. Each scope counts its live holds.
 * When a count would reach zero, nothing more can arrive at that scope's joins; when the root's does,
 * nothing more can answer the client.
 */
export interface Hold {
  readonly flow: Flow;
  readonly id: string;
  /** The scopes around it, outermost first. */
  readonly scopes: readonly string[];
  /**
   * The hold that came off a queue to run it. When that is another hold, this one is a local branch:
   * its parent outlives it, so it counts in its own split alone.
   */
  readonly owner: string;
}

/** One occurrence of a clone, an iterate or their like. */
export interface Split {
  readonly key: string;
  /** The address of the step that makes a branch out of the parent and an item. */
  readonly step: string;
  /** Stored once, however many branches there are. */
  readonly parent: Message;
  readonly total: number;
  /** The scopes around its branches, ending with its own. */
  readonly scopes: readonly string[];
  /** The splitting worker runs the branches itself. */
  readonly local: boolean;
}

/** What sets one branch apart from its siblings, or adds to a join. */
export type Item = Value | undefined;

export interface Branch {
  readonly split: Split;
  readonly index: number;
  readonly item: Item;
}

/** One joining step's meeting place for one split. */
export interface Join {
  readonly flow: Flow;
  readonly key: string;
  readonly step: string;
  /** Those of the split that it joins. */
  readonly scopes: readonly string[];
}

export interface Arrival {
  /** The same when the branch is repeated, so that it counts once. */
  readonly id: string;
  /** Digits that sort in branch order. */
  readonly order: string;
  readonly part: Item;
  /** The lowest branch's message carries the join on. Where arrivals bring none, the split's parent does. */
  readonly message: Message | undefined;
  /** How many arrivals complete the group, or 0 for no number. The first arrival's counts. */
  readonly expected: number;
  /** From the first arrival, or 0 for none. A group with a timeout also completes when no more can arrive. */
  readonly timeoutMs: number;
  /** After a group completes, start another instead of dropping the arrival. */
  readonly regroup: boolean;
}

/** A completed join, handed to exactly one hold. If that hold is repeated, it gets the group again. */
export interface Group {
  readonly join: Join;
  /** Counts the join's groups from 0. */
  readonly generation: number;
  readonly base: Message;
  /** In branch order. */
  readonly parts: readonly { readonly order: string; readonly part: Item }[];
}

export interface Ending {
  /** How many groups earlier calls of `end` gave this hold, all of which it has carried on. */
  readonly round: number;
  /** This hold has answered the client. */
  readonly answered: boolean;
  /** What to tell the client if nothing answers. The flow's first failure is kept; with none it is 202. */
  readonly failure: Reply | undefined;
}

/** `unknown`: the flow has not split. `ended`: the hold's work, or the whole flow, is over. */
export type HoldState = 'unknown' | 'live' | 'ended';

/** The state of flows that have split. Every operation is atomic and safe to repeat. */
export interface Flows {
  /**
   * Records a split, once: a repeat keeps the first one's items. Queues the branches, or for a local split
   * returns those that have not ended. The operation scope moves here with the flow's first split.
   */
  split(hold: Hold, split: Split, items: readonly Item[]): Promise<Branch[]>;
  /** Returns the group if this arrival completes it. */
  arrive(join: Join, arrival: Arrival): Promise<Group | undefined>;
  /** Completes a group whose time is up, if it is still open, and makes `timerHold` live to carry it on. */
  expire(join: Join, generation: number): Promise<Group | undefined>;
  /**
   * Ends a hold, and with the last one the flow, which answers the client if nothing has. But if that would
   * strand a group that has a timeout, the hold stays live and gets the group: carry it on, then end again.
   */
  end(hold: Hold, ending: Ending): Promise<Group | undefined>;
  /** Before repeating a hold's work: queues whatever branches it had recorded, and says where it stands. */
  resume(hold: Hold): Promise<HoldState>;
  /** How many groups have had an arrival and wait for more, in flows that are neither over nor out of time. */
  openJoins(): Promise<number>;
  /** How many holds keep the flow going. None if it has not split, or is over. */
  liveHolds(flow: Flow): Promise<number>;
  readOperation(flow: Flow): Promise<Scope>;
  writeOperation(flow: Flow, writes: readonly OperationWrite[]): Promise<void>;
}

export function rootHold(flow: Flow): Hold {
  return { flow, id: ROOT_SCOPE, scopes: [ROOT_SCOPE], owner: ROOT_SCOPE };
}

export function branchId(splitKey: string, index: number): string {
  return `${splitKey}.${index}`;
}

export function branchHold({ split, index }: Branch, owner?: string): Hold {
  const id = branchId(split.key, index);
  return { flow: split.parent.flow, id, scopes: split.scopes, owner: owner ?? id };
}

export function timerHold({ flow, key, scopes }: Join, generation: number): Hold {
  const id = `${key}.timer${generation}`;
  return { flow, id, scopes, owner: id };
}

/** The scopes that count a hold, innermost first. */
export function countingScopes({ id, owner, scopes }: Hold): string[] {
  return id === owner ? scopes.toReversed() : scopes.slice(-1);
}

export function byOrder(a: { readonly order: string }, b: { readonly order: string }): number {
  return a.order < b.order ? -1 : Number(a.order > b.order);
}
