import { setTimeout as sleep } from 'node:timers/promises';
import type { Flow, Message } from '@ganglion/shared/message';
import { LEASES, type Lease, ROOT_SCOPE } from '@ganglion/shared/state';
import { digest } from './digest.ts';
import type { Facility, Host } from './host.ts';
import type { Task } from './task.ts';

/** The concurrency slots that a message holds, each as `POOL/HOLDER`, so that whichever worker answers frees them. */
export const SLOTS_NOTE = 'throttle:slots';
const WATCH_MS = 100;

const CLOSING: Facility<AbortController> = {
  open: () => new AbortController(),
  close: async (closing) => closing.abort(),
};

function slotsOf({ notes }: Message): string[] {
  const noted = notes.get(SLOTS_NOTE);
  return typeof noted === 'string' && noted ? noted.split(' ') : [];
}

/** Takes one of a pool's slots until the message is answered or over, or this worker dies. False if there is none. */
export async function takeSlot(message: Message, task: Task, pool: string, size: number): Promise<boolean> {
  const holder = digest(`${task.flow.id}${message.path}`);
  const slot = `${pool}/${holder}`;
  if (slotsOf(message).includes(slot)) return true;
  const lease = await task.host.state.use(LEASES).take(pool, holder, size);
  if (!lease) return false;
  message.notes.set(SLOTS_NOTE, [...slotsOf(message), slot].join(' '));
  task.onEnd(async () => {
    const { host, flow, hold, tracked, answering } = task;
    const goesOn = tracked && !answering && hold.id === ROOT_SCOPE && (await host.state.flows.liveHolds(flow)) > 1;
    if (goesOn) void keepWhileLive(lease, flow, host);
    else await lease.release();
  });
  return true;
}

/** A request that has split goes on elsewhere after its own task, and may end with no message to answer it. */
async function keepWhileLive(lease: Lease, flow: Flow, host: Host): Promise<void> {
  const { signal } = host.use(CLOSING);
  const isLive = async (): Promise<boolean> => !signal.aborted && (await host.state.flows.liveHolds(flow)) > 0;
  while (await isLive().catch(() => false)) await sleep(WATCH_MS);
  // A lease that is no longer renewed lapses by itself.
  await lease.release().catch(() => {});
}

/** Frees the message's slots: all of them, or those in one pool. */
export function freeSlots(message: Message, task: Task, only?: string): void {
  if (!message.notes.has(SLOTS_NOTE) || task.delivery.lost) return;
  const kept: string[] = [];
  for (const slot of slotsOf(message)) {
    const [pool = '', holder = ''] = slot.split('/');
    if (only === undefined || only === pool) task.fork(task.host.state.use(LEASES).free(pool, holder));
    else kept.push(slot);
  }
  message.notes.set(SLOTS_NOTE, kept.join(' '));
}
