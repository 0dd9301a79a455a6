import { copyMessage, type Message } from '../../message/index.ts';
import { type Arrival, byOrder, type Group, type Join } from '../flows.ts';

interface Gathering {
  readonly arrivals: Pick<Arrival, 'order' | 'part'>[];
  readonly expected: number;
  readonly timer: NodeJS.Timeout | undefined;
  lowest?: { readonly order: string; readonly message: Message };
  claimant?: string;
}

/** One join's groups. The last is open until someone claims it. */
export class Meeting {
  private readonly groups: Gathering[] = [];
  private readonly generationOf = new Map<string, number>();

  constructor(
    readonly join: Join,
    private readonly parent: Message,
    private readonly onTimeout: (generation: number) => void,
  ) {}

  get isOpen(): boolean {
    const last = this.groups.at(-1);
    return last !== undefined && !last.claimant;
  }

  /** The generation of the open group, if it has a timeout. */
  get timedGeneration(): number | undefined {
    const last = this.groups.at(-1);
    return last?.timer && !last.claimant ? this.groups.length - 1 : undefined;
  }

  arrive({ id, order, part, message, expected, timeoutMs, regroup }: Arrival): Group | undefined {
    const earlier = this.generationOf.get(id);
    if (earlier !== undefined) return this.groups[earlier]?.claimant === id ? this.claim(earlier, id) : undefined;

    let group = this.groups.at(-1);
    if (group?.claimant && !regroup) return undefined;
    if (!group || group.claimant) {
      const timer = timeoutMs > 0 ? setTimeout(this.onTimeout, timeoutMs, this.groups.length) : undefined;
      group = { arrivals: [], expected, timer };
      this.groups.push(group);
    }
    const generation = this.groups.length - 1;
    this.generationOf.set(id, generation);
    group.arrivals.push({ order, part });
    if (message && (!group.lowest || order < group.lowest.order)) {
      group.lowest = { order, message: copyMessage(message) };
    }
    return group.arrivals.length === group.expected ? this.claim(generation, id) : undefined;
  }

  /** Gives the group to the first claimant, and to the same one again. */
  claim(generation: number, claimant: string): Group | undefined {
    const group = this.groups[generation];
    if (!group) return undefined;
    group.claimant ??= claimant;
    if (group.claimant !== claimant) return undefined;
    clearTimeout(group.timer);
    const base = copyMessage(group.lowest?.message ?? this.parent);
    return { join: this.join, generation, base, parts: group.arrivals.sort(byOrder) };
  }

  close(): void {
    clearTimeout(this.groups.at(-1)?.timer);
  }
}
