import { emptyReply, type Flow, type OperationWrite, type Reply, type Scope } from '../../message/index.ts';
import {
  type Arrival,
  type Branch,
  branchId,
  countingScopes,
  type Ending,
  type Flows,
  type Group,
  type Hold,
  type HoldState,
  type Item,
  type Join,
  ROOT_SCOPE,
  type Split,
  timerHold,
} from '../flows.ts';
import { InFlight } from '../in-flight.ts';
import type { MemoryBroker } from './broker.ts';
import type { MemoryJobs } from './jobs.ts';
import { Meeting } from './meeting.ts';

interface Ledger {
  /** Live holds by scope. */
  readonly live: Map<string, number>;
  readonly ended: Set<string>;
  readonly splits: Map<string, { readonly split: Split; readonly items: readonly Item[] }>;
  /** By the key of the split that they join, then by their own. */
  readonly meetings: Map<string, Map<string, Meeting>>;
  /** Groups handed out by `end` and `expire`, by claimant. */
  readonly claims: Map<string, Group>;
  readonly operation: Scope;
  answered: boolean;
  failure: Reply | undefined;
}

export class MemoryFlows implements Flows {
  private readonly ledgers = new InFlight<Ledger>();

  constructor(
    private readonly broker: MemoryBroker,
    private readonly jobs: MemoryJobs,
  ) {}

  async split(hold: Hold, split: Split, items: readonly Item[]): Promise<Branch[]> {
    const ledger = this.ledgers.get(hold.flow.id) ?? (hold.id === ROOT_SCOPE ? this.open(split) : undefined);
    if (!ledger || ledger.ended.has(hold.id)) return [];
    const earlier = ledger.splits.get(split.key);
    const record = earlier ?? { split, items };
    const branches = record.items.map((item, index) => ({ split: record.split, index, item }));
    if (!earlier) {
      ledger.splits.set(split.key, record);
      count(ledger, split.local ? [split.key] : split.scopes, split.total);
      this.jobs.count(hold.flow.id, 'total', split.total);
      if (!split.local) setImmediate(() => this.enqueue(branches));
    }
    return record.split.local ? branches.filter(({ index }) => !ledger.ended.has(branchId(split.key, index))) : [];
  }

  async arrive(join: Join, arrival: Arrival): Promise<Group | undefined> {
    return this.meetingFor(join)?.arrive(arrival);
  }

  async expire(join: Join, generation: number): Promise<Group | undefined> {
    const hold = timerHold(join, generation);
    const ledger = this.ledgers.get(join.flow.id);
    if (!ledger || ledger.ended.has(hold.id)) return undefined;
    const group = this.meetingFor(join)?.claim(generation, hold.id);
    if (group && !ledger.claims.has(hold.id)) {
      ledger.claims.set(hold.id, group);
      count(ledger, hold.scopes, 1);
    }
    return group;
  }

  async end(hold: Hold, { round, answered, failure }: Ending): Promise<Group | undefined> {
    const { flow, id } = hold;
    const ledger = this.ledgers.get(flow.id);
    if (!ledger || ledger.ended.has(id)) return undefined;
    ledger.answered ||= answered;
    ledger.failure ??= failure;

    const scopes = countingScopes(hold);
    const stranded = claimStranded(ledger, scopes, `${id}:${round}`);
    if (stranded) return stranded;

    ledger.ended.add(id);
    count(ledger, scopes, -1);
    if (id !== ROOT_SCOPE && !ledger.claims.has(id)) this.jobs.count(flow.id, 'done', 1);
    if (ledger.live.get(ROOT_SCOPE) === 0) {
      this.abandon(flow.id);
      if (!ledger.answered) await this.broker.reply(flow, ledger.failure ?? emptyReply(202));
    }
    return undefined;
  }

  async resume({ flow, id }: Hold): Promise<HoldState> {
    const ledger = this.ledgers.get(flow.id);
    if (!ledger) return id === ROOT_SCOPE ? 'unknown' : 'ended';
    return ledger.ended.has(id) ? 'ended' : 'live';
  }

  async openJoins(): Promise<number> {
    const now = Date.now();
    return this.ledgers
      .values()
      .flatMap(({ meetings }) => [...meetings.values()].flatMap((ofSplit) => [...ofSplit.values()]))
      .filter(({ isOpen, join }) => isOpen && join.flow.deadline > now).length;
  }

  async liveHolds(flow: Flow): Promise<number> {
    return this.ledgers.get(flow.id)?.live.get(ROOT_SCOPE) ?? 0;
  }

  async readOperation(flow: Flow): Promise<Scope> {
    return new Map(this.ledgers.get(flow.id)?.operation);
  }

  async writeOperation(flow: Flow, writes: readonly OperationWrite[]): Promise<void> {
    const scope = this.ledgers.get(flow.id)?.operation;
    for (const [name, value] of writes) {
      if (value === undefined) scope?.delete(name);
      else scope?.set(name, value);
    }
  }

  abandon(flowId: string): void {
    for (const meetings of this.ledgers.take(flowId)?.meetings.values() ?? []) {
      for (const meeting of meetings.values()) meeting.close();
    }
  }

  close(): void {
    for (const flowId of this.ledgers.keys()) this.abandon(flowId);
  }

  private open({ parent }: Split): Ledger {
    const ledger: Ledger = {
      live: new Map([[ROOT_SCOPE, 1]]),
      ended: new Set(),
      splits: new Map(),
      meetings: new Map(),
      claims: new Map(),
      operation: new Map(parent.operation.values),
      answered: false,
      failure: undefined,
    };
    this.ledgers.set(parent.flow.id, ledger);
    return ledger;
  }

  private enqueue(branches: readonly Branch[]): void {
    for (const branch of branches) this.broker.enqueue({ kind: 'branch', branch });
  }

  private meetingFor(join: Join): Meeting | undefined {
    const ledger = this.ledgers.get(join.flow.id);
    const split = ledger?.splits.get(join.scopes.at(-1) ?? '')?.split;
    if (!ledger || !split) return undefined;
    const meetings = ledger.meetings.get(split.key) ?? new Map<string, Meeting>();
    const meeting =
      meetings.get(join.key) ??
      new Meeting(join, split.parent, (generation) => this.broker.enqueue({ kind: 'timeout', join, generation }));
    ledger.meetings.set(split.key, meetings.set(join.key, meeting));
    return meeting;
  }
}

function count({ live }: Ledger, scopes: readonly string[], change: number): void {
  for (const scope of scopes) live.set(scope, (live.get(scope) ?? 0) + change);
}

/** A group with a timeout, in a scope whose last hold is the claimant's. */
function claimStranded(ledger: Ledger, scopes: readonly string[], claimant: string): Group | undefined {
  const earlier = ledger.claims.get(claimant);
  if (earlier) return earlier;
  for (const scope of scopes) {
    if (ledger.live.get(scope) !== 1) continue;
    for (const meeting of ledger.meetings.get(scope)?.values() ?? []) {
      const generation = meeting.timedGeneration;
      const group = generation === undefined ? undefined : meeting.claim(generation, claimant);
      if (!group) continue;
      ledger.claims.set(claimant, group);
      return group;
    }
  }
  return undefined;
}
