import { labelPair, type Metric } from './exposition.ts';

const BUCKETS_MS = [1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000, 120_000, Infinity];

/** Subjects come from the configuration. Only reloads and endpoints built from messages can make this many. */
const MAX_SUBJECTS = 2000;
const OVERFLOW = '(other)';

export const STATUS_CLASSES = ['2xx', '3xx', '4xx', '5xx'] as const;
export type StatusClass = (typeof STATUS_CLASSES)[number];

/** A status outside the four classes is no proper answer, and counts with the server's errors. */
export function statusClass(status: number): StatusClass {
  return STATUS_CLASSES[Math.floor(status / 100) - 2] ?? '5xx';
}

export interface TallyDefinition<Outcome> {
  /** The counter's. */
  readonly name: string;
  readonly help: string;
  /** The label that says whose an event is, such as `service`. */
  readonly subject: string;
  readonly outcomes: readonly Outcome[];
  /** The histogram, where events take time. */
  readonly duration?: Pick<Metric, 'name' | 'help'>;
}

class Row {
  readonly buckets = BUCKETS_MS.map(() => 0);
  totalMs = 0;

  constructor(readonly counts: number[]) {}
}

/** Counts events by subject and outcome, and times them by subject. Recording allocates nothing. */
export class Tally<Outcome extends string> {
  private readonly rows = new Map<string, Row>();

  constructor(private readonly definition: TallyDefinition<Outcome>) {}

  /** Shows a subject at zero, since Prometheus sees no increase in a series' first value. */
  declare(subject: string): void {
    this.rowOf(subject);
  }

  record(subject: string, outcome: Outcome, durationMs = 0): void {
    const row = this.rowOf(subject);
    let bucket = 0;
    while (durationMs > (BUCKETS_MS[bucket] ?? Infinity)) bucket++;
    increment(row.counts, this.definition.outcomes.indexOf(outcome));
    increment(row.buckets, bucket);
    row.totalMs += durationMs;
  }

  metrics(): Metric[] {
    const { name, help, subject, outcomes, duration } = this.definition;
    const counted: Record<string, number> = {};
    const timed: Record<string, number> = {};
    for (const [value, { counts, buckets, totalMs }] of this.rows) {
      const label = labelPair(subject, value);
      for (const [index, count] of counts.entries()) counted[`{${label},outcome="${outcomes[index]}"}`] = count;
      let total = 0;
      for (const [index, boundMs] of BUCKETS_MS.entries()) {
        total += buckets[index] ?? 0;
        timed[`_bucket{${label},le="${boundMs === Infinity ? '+Inf' : boundMs / 1000}"}`] = total;
      }
      timed[`_sum{${label}}`] = totalMs / 1000;
      timed[`_count{${label}}`] = total;
    }
    const counter: Metric = { name, help, type: 'counter', samples: counted };
    return duration ? [counter, { ...duration, type: 'histogram', samples: timed }] : [counter];
  }

  private rowOf(subject: string): Row {
    const known = this.rows.get(subject);
    if (known) return known;
    if (this.rows.size >= MAX_SUBJECTS && subject !== OVERFLOW) return this.rowOf(OVERFLOW);
    const row = new Row(this.definition.outcomes.map(() => 0));
    this.rows.set(subject, row);
    return row;
  }
}

function increment(counts: number[], index: number): void {
  counts[index] = (counts[index] ?? 0) + 1;
}
