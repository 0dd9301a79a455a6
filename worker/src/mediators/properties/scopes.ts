/** How a value is put into each scope, and taken out. */

import { HeaderList, isTrue, type Message, type Value } from '@ganglion/shared/message';
import type { Site } from '../../compiler/index.ts';
import { LocalCopy, noteName, registryName, valueText } from '../../expressions/index.ts';
import type { MaybePromise, Task } from '../../runtime/index.ts';

export interface ScopeWriter {
  /** No value is a missing property, which each scope takes in its own way. */
  set(message: Message, name: string, value: Value | undefined, task: Task): MaybePromise<void>;
  /** Absent where nothing can be removed. */
  readonly remove?: (message: Message, name: string) => void;
}

function inNotes(scope: Parameters<typeof noteName>[0]): () => ScopeWriter {
  return () => ({
    set({ notes }, name, value) {
      if (value === undefined) notes.delete(noteName(scope, name));
      else notes.set(noteName(scope, name), value);
    },
    remove: ({ notes }, name) => void notes.delete(noteName(scope, name)),
  });
}

function stored(scope: 'registry' | 'system', spelling: (name: string) => string): (site: Site) => ScopeWriter {
  return (site) => {
    const write = LocalCopy.of(scope, site).writerAt(site);
    return {
      set: (_, name, value, task) => (value === undefined ? undefined : write(spelling(name), valueText(value), task)),
    };
  };
}

const TURNED_ROUND = 'property:RESPONSE';

/** `RESPONSE` makes a request a response for as long as it is true. It never makes a real response a request. */
function turnRound(message: Message, asResponse: boolean): void {
  if (asResponse && !message.isResponse) message.notes.set(TURNED_ROUND, true);
  if (asResponse || message.notes.delete(TURNED_ROUND)) message.isResponse = asResponse;
}

export const SCOPE_WRITERS = {
  default: () => ({
    set(message, name, value) {
      if (value === undefined) return;
      message.properties.set(name, value);
      if (name === 'RESPONSE') turnRound(message, isTrue(value));
    },
    remove(message, name) {
      message.properties.delete(name);
      if (name === 'RESPONSE') turnRound(message, false);
    },
  }),
  axis2: ({ content, dialect }) => ({
    set(message, name, value) {
      if (value === undefined) message.axis2.delete(name);
      else if (name === 'messageType' && dialect.messageTypeSetsContentType) content.setType(message, valueText(value));
      else message.axis2.set(name, value);
    },
    remove(message, name) {
      if (name === 'TRANSPORT_HEADERS') message.headers = new HeaderList();
      else message.axis2.delete(name);
    },
  }),
  transport: ({ dialect }) => ({
    set({ headers }, name, value) {
      if (value === undefined && !dialect.nullHeaderIsEmpty) headers.delete(name);
      else headers.set(name, valueText(value) ?? '');
    },
    remove: ({ headers }, name) => headers.delete(name),
  }),
  operation: () => ({
    set: ({ operation }, name, value) => (value === undefined ? operation.delete(name) : operation.set(name, value)),
    remove: ({ operation }, name) => operation.delete(name),
  }),
  registry: stored('registry', registryName),
  system: stored('system', (name) => name),
  'axis2-client': inNotes('axis2-client'),
  analytics: inNotes('analytics'),
  trace: inNotes('trace'),
} satisfies Record<string, (site: Site) => ScopeWriter>;

export type WritableScope = keyof typeof SCOPE_WRITERS;
