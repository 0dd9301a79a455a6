import type { Message } from '../../message/index.ts';
import { type Codec, decode, encode, FORMAT_VERSION, listOf, MESSAGE, VALUE } from '../../wire/index.ts';
import { type Branch, CHUNK_SIZE, type Hold, type Item, ROOT_SCOPE, type Split } from '../flows.ts';
import type { Connection } from './connection.ts';
import type { ScriptResult } from './context.ts';
import type { BranchParcel } from './parcels.ts';
import { bytesIn, listIn } from './script.ts';
import type { Shards } from './shards.ts';

type SplitHeader = Omit<Split, 'parent'> & { readonly parent: ReturnType<typeof MESSAGE.write> };

export const SPLIT: Codec<Split, SplitHeader> = {
  write: (split, blob) => ({ ...split, parent: MESSAGE.write(split.parent, blob) }),
  read: (header, blob) => ({ ...header, parent: MESSAGE.read(header.parent, blob) }),
};

const ITEMS = listOf(VALUE);
/** A worker takes many chunks of one split, so it keeps the last few parents that it has read. */
const REMEMBERED = 16;
const JOBS_PER_WRITE = 500;

function slices<T>(list: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(list.length / size) }, (_, index) =>
    list.slice(index * size, (index + 1) * size),
  );
}

function operationFields({ operation }: Message): (string | Buffer)[] {
  return [...operation.values].flatMap(([name, value]) => [name, encode(VALUE, value)]);
}

/** Records splits in their flow's hash, queues their chunks, and reads them back. */
export class RedisSplits {
  private readonly recent = new Map<string, Split>();

  constructor(
    private readonly connection: Connection,
    private readonly shards: Shards,
  ) {}

  async record(hold: Hold, split: Split, items: readonly Item[]): Promise<Branch[]> {
    const { id, deadline } = hold.flow;
    const shard = this.shards.of(id);
    const chunks = slices(items, CHUNK_SIZE).map((chunk) => encode(ITEMS, chunk));
    const scopes = split.local ? [split.key] : split.scopes;
    const [outcome, total, isLocal] = listIn(
      await this.connection.run(
        'split',
        [shard.key('flow', id), shard.key('operation', id), shard.key('job', id)],
        [
          ...[hold.id, hold.owner, split.key, split.total, Number(split.local), scopes.join(' ')],
          ...[deadline + this.connection.limits.jobResultMs, encode(SPLIT, split), chunks.length],
          ...chunks,
          ...(hold.id === ROOT_SCOPE ? operationFields(split.parent) : []),
        ],
      ),
    ).map(String);
    if (outcome === 'ended') return [];
    if (isLocal === '0') return this.enqueue(id, split.key, Number(total)).then(() => []);
    if (outcome === 'recorded') return items.map((item, index) => ({ split, index, item }));
    return (await Promise.all(chunksOf(id, split.key, Number(total)).map((parcel) => this.load(parcel)))).flat();
  }

  /** Safe to repeat: a job that is still queued keeps its place, and one that has run finds its branches ended. */
  async enqueue(flowId: string, split: string, total: number): Promise<void> {
    const jobs = chunksOf(flowId, split, total).map((parcel) => ({
      name: parcel.kind,
      data: { ...parcel, version: FORMAT_VERSION },
      opts: { jobId: `${flowId}-${split}-${parcel.chunk}` },
    }));
    for (const some of slices(jobs, JOBS_PER_WRITE)) await this.shards.of(flowId).queue('branches').addBulk(some);
  }

  /** A chunk's branches that have not ended. */
  async load({ flowId, split: key, chunk, only }: BranchParcel): Promise<Branch[]> {
    const known = this.recent.get(flowId + key);
    const first = chunk * CHUNK_SIZE;
    const args = [key, chunk, first, first + CHUNK_SIZE - 1, Number(!known)];
    const [items, record, ended] = listIn(
      await this.connection.run('load-chunk', [this.shards.of(flowId).key('flow', flowId)], args),
    );
    const frame = bytesIn(items);
    const split = frame && (known ?? this.remember(flowId + key, record));
    if (!frame || !split) return [];
    return decode(ITEMS, frame)
      .map((item, offset) => ({ split, index: first + offset, item }))
      .filter(({ index }) => !listIn(ended).includes(index) && (only ?? index) === index);
  }

  private remember(name: string, record: ScriptResult | undefined): Split | undefined {
    const frame = bytesIn(record);
    if (!frame) return undefined;
    const split = decode(SPLIT, frame);
    const [oldest = ''] = this.recent.set(name, split).keys();
    if (this.recent.size > REMEMBERED) this.recent.delete(oldest);
    return split;
  }
}

function chunksOf(flowId: string, split: string, total: number): BranchParcel[] {
  return Array.from({ length: Math.ceil(total / CHUNK_SIZE) }, (_, chunk) => ({
    kind: 'branches',
    flowId,
    split,
    chunk,
  }));
}
