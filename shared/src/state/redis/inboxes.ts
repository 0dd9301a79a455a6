import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { emptyReply, errorReply, type Reply } from '../../message/index.ts';
import { describeError } from '../../telemetry/errors.ts';
import { decode, encode, REPLY } from '../../wire/index.ts';
import type { ReplyListener } from '../broker.ts';
import { InFlight } from '../in-flight.ts';
import type { Connection } from './connection.ts';
import type { Shard, Shards } from './shards.ts';

/** An inbox whose ingress has died goes this long after its last reply. */
export const INBOX_MS = 120_000;
const BLOCK_MS = 5000;
const RETRY_MS = 200;
const TRIM_BYTES = 512 * 1024;
const START = '0-0';

/** Scripts write no bytes at all for an empty 202. */
export function decodeReply(frame: Buffer, flowId: string): Reply {
  try {
    return frame.length === 0 ? emptyReply(202) : decode(REPLY, frame);
  } catch (error) {
    return errorReply(502, `the reply cannot be read: ${describeError(error)}`, flowId);
  }
}

/**
 * An inbox is a stream in each shard, whose entries map flow ids to replies. Unlike pub/sub or a list, a stream
 * loses nothing when its reader's connection drops.
 */
export class Inboxes {
  private readonly outgoing = new InFlight<{ readonly fields: (string | Buffer)[]; readonly sent: Promise<void> }>();

  constructor(
    private readonly connection: Connection,
    private readonly shards: Shards,
  ) {}

  /** The replies of one turn of the event loop go as one entry. */
  send(inbox: string, flowId: string, reply: Reply): Promise<void> {
    const key = this.shards.of(flowId).key('inbox', inbox);
    const entry = this.outgoing.get(key) ?? { fields: [], sent: this.flushSoon(key) };
    this.outgoing.set(key, entry);
    entry.fields.push(flowId, encode(REPLY, reply));
    return entry.sent;
  }

  open(listener: ReplyListener): string {
    const inbox = randomUUID().slice(-12);
    for (const shard of this.shards.all) void this.read(shard, inbox, listener);
    return inbox;
  }

  private async flushSoon(key: string): Promise<void> {
    await new Promise(setImmediate);
    const fields = this.outgoing.take(key)?.fields ?? [];
    const { client } = this.connection;
    this.connection.gatherWrites();
    await Promise.all([client.xadd(key, '*', ...fields), client.pexpire(key, INBOX_MS)]);
  }

  private async read(shard: Shard, inbox: string, listener: ReplyListener): Promise<void> {
    const key = shard.key('inbox', inbox);
    const reader = this.connection.another();
    let open = true;
    let cursor = START;
    let untrimmedBytes = 0;
    this.connection.onClose(async () => {
      open = false;
      reader.disconnect();
      await this.connection.client.unlink(key);
    });
    while (open) {
      const streams = await reader
        .xreadBuffer('BLOCK', BLOCK_MS, 'STREAMS', key, cursor)
        .catch(() => sleep(RETRY_MS, null));
      for (const [id, fields] of streams?.[0]?.[1] ?? []) {
        cursor = id.toString();
        for (let index = 0; index + 1 < fields.length; index += 2) {
          const [flowId, frame = Buffer.alloc(0)] = [String(fields[index]), fields[index + 1]];
          untrimmedBytes += frame.length + flowId.length;
          listener(flowId, decodeReply(frame, flowId));
        }
      }
      if (open && untrimmedBytes > (streams ? TRIM_BYTES : 0)) {
        untrimmedBytes = 0;
        reader.xtrim(key, 'MINID', cursor).catch(() => {});
      }
    }
  }
}
