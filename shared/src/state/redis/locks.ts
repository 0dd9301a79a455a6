import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { MessageChannel, type MessagePort, Worker as Thread } from 'node:worker_threads';
import { theLimit } from '../../config/limits.ts';
import type { RedisAddress } from './address.ts';
import type { Connection } from './connection.ts';

/** A dead worker's work returns to the queue this long after its last renewal, plus a stall check. */
export const LOCK_MS = 4000;
export const RENEW_MS = 500;
/** After this long without a renewal, a worker assumes that its locks are gone. */
export const TRUST_MS = LOCK_MS - 100;

/** The cells of the memory that both threads see. The epoch counts the times that the locks may have lapsed. */
export const [RENEWED_AT, EPOCH, HEARTBEAT] = [0, 1, 2];

/** A lock's key, with its slot when it is taken and without when it is let go. */
export type LockChange = readonly [key: string, slot?: string];

export interface LockThreadData {
  readonly address: RedisAddress;
  readonly port: MessagePort;
  readonly clock: BigInt64Array;
  readonly token: string;
  readonly stepMs: number;
  readonly overrunNotice: string;
}

/** A thread runs JavaScript, so this names the built file whether it is itself run as source or built. */
const THREAD = new URL('../../../dist/state/redis/lock-thread.js', import.meta.url);

export interface Lock {
  /** Another worker may have the job by now. Once true, it stays so. */
  readonly lost: boolean;
  release(): void;
}

/** Keeps the locks of a worker's BullMQ jobs. BullMQ would renew them on the event loop that flows block. */
export class Locks {
  readonly token = randomUUID();
  /** No lock may be taken before the thread can renew it. */
  readonly ready: Promise<unknown>;
  private readonly clock = new BigInt64Array(new SharedArrayBuffer(3 * BigInt64Array.BYTES_PER_ELEMENT));
  private readonly port: MessagePort;
  private readonly thread: Thread;
  private readonly beating: NodeJS.Timeout;
  private closed = false;
  /** Each message wakes the thread, so releases wait for the next lock or heartbeat. */
  private readonly untold: LockChange[] = [];

  constructor({ address, limits }: Connection) {
    const { port1, port2: port } = new MessageChannel();
    const { clock, token } = this;
    const overrunNotice = `a step has blocked this worker for longer than ${theLimit(limits, 'stepMs')}; ending it so that its work moves on`;
    const workerData: LockThreadData = { address, port, clock, token, stepMs: limits.stepMs, overrunNotice };
    this.port = port1;
    this.thread = new Thread(THREAD, { workerData, transferList: [port], execArgv: [] });
    this.ready = once(this.thread, 'message');
    this.beating = setInterval(() => {
      Atomics.add(clock, HEARTBEAT, 1n);
      if (this.untold.length > 0) this.port.postMessage(this.untold.splice(0));
    }, RENEW_MS / 2);
  }

  /** @param takenAt No later than when Redis granted the lock. */
  hold(key: string, slot: string, takenAt: number): Lock {
    const { clock, port } = this;
    const epoch = Atomics.load(clock, EPOCH);
    const isClosed = (): boolean => this.closed;
    let lost = false;
    port.postMessage([...this.untold.splice(0), [key, slot] satisfies LockChange]);
    return {
      get lost(): boolean {
        const now = Date.now();
        lost ||= isClosed();
        if (lost || now - takenAt <= TRUST_MS) return lost;
        lost = Atomics.load(clock, EPOCH) !== epoch || now - Number(Atomics.load(clock, RENEWED_AT)) > TRUST_MS;
        return lost;
      },
      release: () => void this.untold.push([key]),
    };
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.beating);
    this.port.close();
    await this.thread.terminate();
  }
}
