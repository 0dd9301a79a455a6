import type { Flow, OperationWrite, Scope } from '../../message/index.ts';
import { decode, encode, FORMAT_VERSION, MESSAGE, REPLY, VALUE } from '../../wire/index.ts';
import {
  type Arrival,
  type Branch,
  byOrder,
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
import type { Connection } from './connection.ts';
import type { ScriptResult } from './context.ts';
import { INBOX_MS } from './inboxes.ts';
import { markRefusal } from './refusal.ts';
import { bytesIn, listIn } from './script.ts';
import type { Shards } from './shards.ts';
import { type RedisSplits, SPLIT } from './splits.ts';

const PARTS_PER_READ = 1000;
const NO_BYTES = '';

function timerId({ flow, key }: Join, generation: number): string {
  return `${flow.id}-${key}-${generation}`;
}

/** A flow's state is one hash, described in `lua/flow.lua`. Each operation is one script. */
export class RedisFlows implements Flows {
  constructor(
    private readonly connection: Connection,
    private readonly shards: Shards,
    private readonly splits: RedisSplits,
  ) {}

  split(hold: Hold, split: Split, items: readonly Item[]): Promise<Branch[]> {
    return this.splits.record(hold, split, items).catch(markRefusal);
  }

  arrive(join: Join, arrival: Arrival): Promise<Group | undefined> {
    return this.count(join, arrival).catch(markRefusal);
  }

  private async count(
    join: Join,
    { id, order, part, message, expected, timeoutMs, regroup }: Arrival,
  ): Promise<Group | undefined> {
    const { flow, key, step, scopes } = join;
    const args = [
      key,
      step,
      scopes.join(' '),
      id,
      order,
      encode(VALUE, part),
      expected,
      Number(timeoutMs > 0),
      Number(regroup),
      flow.deadline,
    ];
    const send = async (base: Buffer | string): Promise<ScriptResult[]> =>
      listIn(await this.connection.run('arrive', this.joinKeys(flow), [...args, Number(message !== undefined), base]));

    // Only the lowest branch's message is kept, so the others' are sent only when Redis has no lower one yet.
    let result = await send(message && Number(order) === 0 ? encode(MESSAGE, message) : NO_BYTES);
    if (message && String(result[0]) === 'lowest') result = await send(encode(MESSAGE, message));
    const [outcome, detail] = result;
    if (String(outcome) === 'opened') {
      const generation = Number(detail);
      const parcel = { version: FORMAT_VERSION, kind: 'timeout', join, generation } as const;
      await this.shards
        .of(flow.id)
        .queue('timers')
        .add('timeout', parcel, { jobId: timerId(join, generation), delay: timeoutMs });
    }
    return String(outcome) === 'complete' ? this.groupFrom(flow, detail) : undefined;
  }

  async expire(join: Join, generation: number): Promise<Group | undefined> {
    const { id, scopes, flow } = timerHold(join, generation);
    return this.groupFrom(
      flow,
      await this.connection.run('expire', this.joinKeys(flow), [join.key, generation, id, scopes.join(' ')]),
    );
  }

  async end(hold: Hold, { round, answered, failure }: Ending): Promise<Group | undefined> {
    const { flow } = hold;
    const { id, replyTo } = flow;
    const shard = this.shards.of(id);
    const inbox = shard.key('inbox', replyTo.kind === 'client' ? replyTo.inbox : '');
    const group = await this.connection.run(
      'end',
      [shard.key('flow', id), shard.key('operation', id), shard.key('job', id), inbox, shard.joinsKey],
      [
        ...[
          hold.id,
          round,
          countingScopes(hold).join(' '),
          Number(answered),
          failure ? encode(REPLY, failure) : NO_BYTES,
        ],
        ...[id, replyTo.kind, replyTo.kind === 'job' ? this.connection.limits.jobResultMs : INBOX_MS],
      ],
    );
    return this.groupFrom(flow, group);
  }

  async resume({ flow, id }: Hold): Promise<HoldState> {
    const fields = [`live ${ROOT_SCOPE}`, 'over', `ended ${id}`, `queued ${id}`];
    const [live, over, ended, queued] = await this.connection.client.hmget(this.keyOf(flow), ...fields);
    if (over || ended) return 'ended';
    if (!live) return id === ROOT_SCOPE ? 'unknown' : 'ended';
    for (const [, split = '', total] of queued?.matchAll(/(\S+)=(\d+)/g) ?? [])
      await this.splits.enqueue(flow.id, split, Number(total));
    return 'live';
  }

  async openJoins(): Promise<number> {
    const counts = await Promise.all(
      this.shards.all.map(({ joinsKey }) => this.connection.client.zcount(joinsKey, `(${Date.now()}`, '+inf')),
    );
    return counts.reduce((sum, count) => sum + count);
  }

  async liveHolds(flow: Flow): Promise<number> {
    return Number(await this.connection.client.hget(this.keyOf(flow), `live ${ROOT_SCOPE}`));
  }

  async readOperation({ id }: Flow): Promise<Scope> {
    const fields = await this.connection.client
      .hgetallBuffer(this.shards.of(id).key('operation', id))
      .catch(markRefusal);
    return new Map(Object.entries(fields).map(([name, frame]) => [name, decode(VALUE, frame) ?? '']));
  }

  async writeOperation(flow: Flow, writes: readonly OperationWrite[]): Promise<void> {
    const keys = [this.keyOf(flow), this.shards.of(flow.id).key('operation', flow.id)];
    const fields = writes.flatMap(([name, value]) => [name, value === undefined ? NO_BYTES : encode(VALUE, value)]);
    await this.connection.run('write-operation', keys, fields).catch(markRefusal);
  }

  private keyOf({ id }: Flow): string {
    return this.shards.of(id).key('flow', id);
  }

  private joinKeys(flow: Flow): string[] {
    return [this.keyOf(flow), this.shards.of(flow.id).joinsKey];
  }

  /** Reads what `describe` in `lua/flow.lua` returns. The parts of a large group are fetched in slices. */
  private async groupFrom(flow: Flow, result: ScriptResult | undefined): Promise<Group | undefined> {
    const [key, step, scopes, generation, count, timed, lowest, parent, firstParts] = listIn(result);
    if (!key) return undefined;
    const join: Join = { flow, key: String(key), step: String(step), scopes: String(scopes).split(' ') };
    const stored = listIn(firstParts);
    while (stored.length < Number(count)) {
      const length = Math.min(PARTS_PER_READ, Number(count) - stored.length);
      const fields = Array.from({ length }, (_, offset) => `part ${key} ${generation} ${stored.length + offset + 1}`);
      stored.push(...(await this.connection.client.hmgetBuffer(this.keyOf(flow), ...fields)));
    }
    const [message, split, parts] = [bytesIn(lowest), bytesIn(parent), stored.flatMap((part) => bytesIn(part) ?? [])];
    const base = message ? decode(MESSAGE, message) : split && decode(SPLIT, split).parent;
    // Only cancelling a job takes its state away from under a live hold.
    if (!base || parts.length < stored.length) return undefined;
    if (timed)
      this.shards
        .of(flow.id)
        .queue('timers')
        .remove(timerId(join, Number(generation)))
        .catch(() => {});
    return { join, generation: Number(generation), base, parts: parts.map(readPart).sort(byOrder) };
  }
}

function readPart(stored: Buffer): Group['parts'][number] {
  const space = stored.indexOf(' ');
  return { order: stored.toString('latin1', 0, space), part: decode(VALUE, stored.subarray(space + 1)) };
}
