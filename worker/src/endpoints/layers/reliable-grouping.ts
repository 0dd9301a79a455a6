import type { Message } from '@ganglion/shared/message';

export type Version = '1.0' | '1.1';

/** Which sequence a message belongs to, as `RMSequence` tells the endpoint that sends it. */
export interface Grouping {
  readonly version: Version;
  /** Without one, the message has a sequence to itself. */
  readonly correlation?: string;
  readonly isLast: boolean;
}

const NOTE = 'reliable:grouping';

export function setGrouping({ notes }: Message, grouping: Grouping): void {
  notes.set(NOTE, JSON.stringify(grouping));
}

export function groupingOf({ notes }: Message): Grouping | undefined {
  const note = notes.get(NOTE);
  return typeof note === 'string' ? JSON.parse(note) : undefined;
}
