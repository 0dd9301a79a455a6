import type { Ancestry, Message } from '@ganglion/shared/message';
import { CHUNK_SIZE } from '@ganglion/shared/state';

/**
 * Of a split that workers share, each keeps the first branches that it runs.
 * What follows their join is kept whichever branch completes it.
 */
const BRANCHES = 8;
/** How often one step is kept, in loops and nested splits. */
const REPEATS = 40;
const STEPS = 500;
/** Faults in what is not kept are worth seeing all the same. */
const STRAY_FAULTS = 10;

/** How much more of one request this worker may capture, so that the work stays small however large the request. */
export class Allowance {
  private readonly repeats = new Map<string, number>();
  /** The indexes that are kept, by split. */
  private readonly branches = new Map<string, Set<number>>();
  private readonly epoch = Date.now() - performance.now();
  private steps = STEPS;
  private strayFaults = STRAY_FAULTS;

  /** @param bytes For snapshots. Steps are kept without them once it is spent. */
  constructor(public bytes: number) {}

  /** Epoch milliseconds, with fractions. */
  now(): number {
    return Math.round((this.epoch + performance.now()) * 1000) / 1000;
  }

  takeStep(address: string, { lineage }: Message): boolean {
    const repeats = this.repeats.get(address) ?? 0;
    if (this.steps === 0 || repeats === REPEATS || !lineage.every((each) => this.takeBranch(each))) return false;
    this.repeats.set(address, repeats + 1);
    this.steps--;
    return true;
  }

  takeFault(): boolean {
    return this.strayFaults-- > 0;
  }

  private takeBranch({ split, index, total }: Ancestry): boolean {
    if (total <= CHUNK_SIZE) return true;
    const kept = this.branches.get(split) ?? new Set();
    this.branches.set(split, kept);
    if (kept.size < BRANCHES) kept.add(index);
    return kept.has(index);
  }
}
