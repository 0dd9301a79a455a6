import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LEASES, type Lease, SCHEDULE_MEMORY_MS, SCHEDULES, type Turn } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import { type Cleanup, digest, type Host } from '../../runtime/index.ts';

/** How soon a worker looks again while another is taking the turn. */
const BUSY_MS = 200;
const AFTER_ERROR_MS = 2000;
const LONGEST_SLEEP_MS = SCHEDULE_MEMORY_MS / 6;

/** Work that the cluster does again and again, each turn on whichever worker gets to it first. */
export interface Recurring {
  /** For the log, such as `task Poll`. */
  readonly label: string;
  /** Its timing, as text. The schedule begins again when this or the label changes. */
  readonly timing: string;
  /** No two turns with the same subject overlap. */
  readonly subject: string;
  first(): Turn;
  /** Does a turn and gives the next. If it rejects or its worker dies, the turn is taken again. */
  take(turn: Turn, lease: Lease): Promise<Turn>;
}

/** Offers this worker for the turns, until it is told to stop. */
export function recur({ state, log }: Host, work: Recurring): Cleanup {
  const schedules = state.use(SCHEDULES);
  const name = digest(`${work.label} ${work.timing}`);
  const stopping = new AbortController();
  const { signal } = stopping;
  /** Stands in for the schedule if Redis has lost it. */
  let latest: Turn | undefined;

  /** Gives how long to wait. */
  async function look(lease: Lease): Promise<number> {
    const known = await schedules.read(name);
    latest = known ?? latest ?? work.first();
    if (!known) await schedules.write(name, latest);
    if (latest.dueAt !== undefined && latest.dueAt <= Date.now() && !lease.lost && !signal.aborted) {
      latest = await work.take(latest, lease);
      if (!lease.lost) await schedules.write(name, latest);
    }
    return Math.min((latest.dueAt ?? Number.POSITIVE_INFINITY) - Date.now(), LONGEST_SLEEP_MS);
  }

  async function offer(): Promise<number> {
    const lease = await state.use(LEASES).take(digest(work.subject), randomUUID(), 1);
    return lease ? look(lease).finally(() => lease.release()) : BUSY_MS;
  }

  async function run(): Promise<void> {
    while (!signal.aborted) {
      const waitMs = await offer().catch((error: unknown) => {
        log.write('error', `${work.label} will try again: ${describeError(error)}`);
        return AFTER_ERROR_MS;
      });
      await sleep(Math.max(waitMs, 0), undefined, { signal }).catch(() => {});
    }
  }

  const running = run();
  return () => {
    stopping.abort();
    return running;
  };
}
