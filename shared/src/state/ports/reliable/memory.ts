import { randomUUID } from 'node:crypto';
import { LONGEST_TIMER_MS } from '../../../config/index.ts';
import type { NumberRange, ReliableSequences, SequenceProgress, Ticket } from './sequences.ts';

class ExpiringMap<T> {
  private readonly entries = new Map<string, { readonly value: T; readonly timer: NodeJS.Timeout }>();

  get(key: string): T | undefined {
    return this.entries.get(key)?.value;
  }

  set(key: string, value: T, lifetimeMs: number): void {
    this.delete(key);
    const timer = setTimeout(() => this.entries.delete(key), Math.min(lifetimeMs, LONGEST_TIMER_MS)).unref();
    this.entries.set(key, { value, timer });
  }

  delete(key: string): void {
    clearTimeout(this.entries.get(key)?.timer);
    this.entries.delete(key);
  }
}

function including(ranges: readonly NumberRange[], from?: number, to = from): readonly NumberRange[] {
  if (from === undefined || to === undefined) return ranges;
  const below = ranges.filter(([, upper]) => upper < from - 1);
  const above = ranges.filter(([lower]) => lower > to + 1);
  const touching = ranges.slice(below.length, ranges.length - above.length).flat();
  return [...below, [Math.min(from, ...touching), Math.max(to, ...touching)], ...above];
}

export function inMemory(): ReliableSequences {
  /** The latest ticket of each open sequence. */
  const open = new ExpiringMap<Ticket>();
  const tickets = new ExpiringMap<Ticket>();
  const progresses = new ExpiringMap<SequenceProgress>();
  return {
    async number(name, message, isLast, { idleMs, keepMs }) {
      const known = tickets.get(`${name} ${message}`);
      if (known) return { ...known, repeated: true };
      const { sequence = randomUUID(), number = 0 } = open.get(name) ?? {};
      const ticket = { sequence, number: number + 1, repeated: false };
      tickets.set(`${name} ${message}`, ticket, keepMs);
      if (isLast) open.delete(name);
      else open.set(name, ticket, idleMs);
      return ticket;
    },
    async advance(sequence, news, { keepMs }) {
      const { creation, acknowledged = [], delivered = [], replies = [], last } = progresses.get(sequence) ?? {};
      const progress = {
        creation: creation ?? news.creation,
        acknowledged: including(acknowledged, news.acknowledged?.[0], news.acknowledged?.[1]),
        delivered: including(delivered, news.delivered),
        replies: including(replies, news.reply),
        last: news.last ?? last,
      };
      progresses.set(sequence, progress, keepMs);
      return progress;
    },
    async abandon(name, sequence, message) {
      if (open.get(name)?.sequence === sequence) open.delete(name);
      if (message && tickets.get(`${name} ${message}`)?.sequence === sequence) tickets.delete(`${name} ${message}`);
    },
  };
}
