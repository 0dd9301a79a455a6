/** Message numbers, from the first to the last. */
export type NumberRange = readonly [lower: number, upper: number];

/** A message's place in a sequence. */
export interface Ticket {
  /** Our own name for the sequence, which has one before the destination gives it its identifier. */
  readonly sequence: string;
  readonly number: number;
  /** The message had this ticket before, so it may have been sent. */
  readonly repeated: boolean;
}

/** The identifiers of a sequence and, if the destination took the offer, of the one that its replies come in. */
export interface SequenceIds {
  readonly id: string;
  readonly offer?: string;
}

export type Creation = SequenceIds | { readonly failure: string };

export interface SequenceProgress {
  readonly creation?: Creation;
  /** The messages that the destination has, though some may still be waiting for their replies. */
  readonly acknowledged: readonly NumberRange[];
  /** Those that need the sequence no more. */
  readonly delivered: readonly NumberRange[];
  readonly replies: readonly NumberRange[];
  readonly last?: number;
}

/** What has happened in a sequence. Of its creations, only the first counts. */
export interface SequenceNews {
  readonly creation?: Creation;
  readonly acknowledged?: NumberRange;
  readonly delivered?: number;
  readonly reply?: number;
  readonly last?: number;
}

export interface SequenceLifetimes {
  /** How long a sequence stays open after its latest message. */
  readonly idleMs: number;
  /** How long a ticket is remembered, and a sequence's progress after its latest use. */
  readonly keepMs: number;
}

/** What a WS-ReliableMessaging source knows. Each name has at most one open sequence. */
export interface ReliableSequences {
  /** Numbers a message in the name's open sequence, or in a new one. After the last message, none is open. */
  number(name: string, message: string, isLast: boolean, lifetimes: SequenceLifetimes): Promise<Ticket>;
  /** Records the news, if there is any, and gives all that is known. */
  advance(sequence: string, news: SequenceNews, lifetimes: SequenceLifetimes): Promise<SequenceProgress>;
  /** Keeps further messages out of a sequence. `message` loses its ticket, and so can be numbered anew. */
  abandon(name: string, sequence: string, message?: string): Promise<void>;
}

export function covers(ranges: readonly NumberRange[], from: number, to: number = from): boolean {
  return ranges.some(([lower, upper]) => lower <= from && to <= upper);
}
