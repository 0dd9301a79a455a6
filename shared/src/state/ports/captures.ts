import type { Limits } from '../../config/limits.ts';
import type {
  CapturedRequest,
  CapturedTask,
  RequestHead,
  RequestOutcome,
  RequestSummary,
} from '../../console/index.ts';
import { decode, decodeKnown, encode, plain } from '../../wire/index.ts';
import type { RedisContext } from '../redis/context.ts';
import type { Port } from '../state.ts';

/** What some of a request's work adds to its capture. */
export interface Contribution extends RequestOutcome {
  readonly task?: CapturedTask;
  /** Only half of a request's room is open to other tasks, since its first and its answering task end last. */
  readonly essential?: boolean;
}

/** The latest requests, step by step. The `capture` limits bound their number, their size and their age. */
export interface Captures {
  begin(head: RequestHead): Promise<void>;
  /** Adds to a request that is still kept. The steps of a task that does not fit count as omitted. */
  add(requestId: string, contribution: Contribution): Promise<void>;
  /** Newest first. */
  list(): Promise<RequestSummary[]>;
  get(requestId: string): Promise<CapturedRequest | undefined>;
}

const HEAD = plain<RequestHead>();
const TASK = plain<CapturedTask>();

function roomFor({ essential }: Contribution, { captureBytes }: Limits): number {
  return essential ? captureBytes : captureBytes / 2;
}

function inMemory(limits: Limits): Captures {
  interface Kept {
    summary: RequestSummary;
    bytes: number;
    readonly frames: Buffer[];
    readonly expiry: NodeJS.Timeout;
  }
  const requests = new Map<string, Kept>();
  const forget = (id: string): void => {
    clearTimeout(requests.get(id)?.expiry);
    requests.delete(id);
  };
  return {
    async begin(head) {
      if (requests.has(head.id)) return;
      const expiry = setTimeout(forget, limits.captureMs, head.id).unref();
      requests.set(head.id, { summary: { ...head, faults: 0, omitted: 0 }, bytes: 0, frames: [], expiry });
      for (const id of requests.keys()) if (requests.size > limits.captureRequests) forget(id);
    },
    async add(requestId, contribution) {
      const kept = requests.get(requestId);
      if (!kept) return;
      const { task, status, end = 0, faults, omitted } = contribution;
      const frame = task && encode(TASK, task);
      const fits = frame && kept.bytes + frame.length <= roomFor(contribution, limits);
      if (fits) {
        kept.frames.push(frame);
        kept.bytes += frame.length;
      }
      const { summary } = kept;
      kept.summary = {
        ...summary,
        status: summary.status ?? status,
        end: Math.max(summary.end ?? 0, end) || undefined,
        faults: summary.faults + faults,
        omitted: summary.omitted + omitted + (task && !fits ? task.steps.length : 0),
      };
    },
    list: async () => [...requests.values()].map(({ summary }) => summary).reverse(),
    async get(requestId) {
      const kept = requests.get(requestId);
      return kept && { ...kept.summary, tasks: kept.frames.map((frame) => decode(TASK, frame)) };
    },
  };
}

/** A list of the latest ids, and for each a hash with its head, its outcome so far and a field for each task. */
function onRedis(redis: RedisContext): Captures {
  const { client, limits } = redis;
  const latest = redis.key('captures', 'latest');
  const keyOf = (id: string): string => redis.key('captures', `request:${id}`);
  async function summaryOf(id: string): Promise<RequestSummary[]> {
    const [head, ...numbers] = await client.hmgetBuffer(keyOf(id), 'head', 'status', 'end', 'faults', 'omitted');
    const [status, end, faults = 0, omitted = 0] = numbers.map((each) => Number(each) || undefined);
    return decodeKnown(HEAD, [head]).map((known) => ({ ...known, status, end, faults, omitted }));
  }
  return {
    async begin(head) {
      const args = [head.id, encode(HEAD, head), keyOf(''), limits.captureRequests, limits.captureMs];
      await redis.run('begin-capture', [latest, keyOf(head.id)], args);
    },
    async add(requestId, contribution) {
      const { task, status = 0, end = 0, faults, omitted } = contribution;
      const ofTask = task ? [task.id, encode(TASK, task), task.steps.length, roomFor(contribution, limits)] : [];
      await redis.run('add-capture', [keyOf(requestId)], [status, end, faults, omitted, ...ofTask]);
    },
    list: async () => (await Promise.all((await client.lrange(latest, 0, -1)).map(summaryOf))).flat(),
    async get(requestId) {
      const [[summary], fields] = await Promise.all([summaryOf(requestId), client.hgetallBuffer(keyOf(requestId))]);
      const frames = Object.entries(fields).flatMap(([field, frame]) => (field.startsWith('task:') ? [frame] : []));
      return summary && { ...summary, tasks: decodeKnown(TASK, frames) };
    },
  };
}

export const CAPTURES: Port<Captures> = { memory: inMemory, redis: onRedis };
