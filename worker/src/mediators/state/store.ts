import { copyMessage, type Message, OperationScope, visit } from '@ganglion/shared/message';
import { STORES } from '@ganglion/shared/state';
import { optionalSequenceName } from '../../artifacts/sequence.ts';
import { MESSAGE_STORES } from '../../artifacts/stores/message-store.ts';
import { defineMediator, optional, required } from '../../compiler/index.ts';
import { dynamicText } from '../../expressions/index.ts';
import { digest, Fault, leave, runInline } from '../../runtime/index.ts';
import { SLOTS_NOTE } from '../../runtime/slots.ts';
import { notesWithoutTransactions } from '../data/open-transaction.ts';

/** The message without its place in a flow. */
function detached(message: Message, path: string): Message {
  const notes = notesWithoutTransactions(message);
  notes.delete(SLOTS_NOTE);
  return {
    ...copyMessage(message),
    path,
    notes,
    operation: new OperationScope(new Map(message.operation.values)),
    position: [],
    faultHandlers: [],
    lineage: [],
    visits: {},
    promised: false,
    unattended: true,
    pinned: false,
    failure: undefined,
  };
}

export const store = defineMediator({
  element: 'store',
  summary: 'Puts a copy of the message in a message store, and goes on once it is safely there.',
  fields: {
    messageStore: required(dynamicText, 'The store. If there is none of that name, the message faults.'),
    sequence: optional(optionalSequenceName, 'Runs on the message first.'),
  },
  example: {
    definitions: '<messageStore name="Orders"/>',
    flow: `<store messageStore="Orders"/>
<payloadFactory media-type="json"><format>{"queued":true}</format></payloadFactory>`,
    request: '{"order":7}',
    response: '{"queued":true}',
  },
  build({ messageStore, sequence }, site) {
    const { catalog } = site.compiler;
    if (messageStore.literal !== undefined) site.refer(MESSAGE_STORES, messageStore.literal);
    return async (message, task) => {
      const wanted = messageStore.text(message) ?? '';
      const name = catalog.find(MESSAGE_STORES, wanted);
      if (name === undefined)
        throw new Fault('Message Store does not exist.', { detail: `no store is named "${wanted}"` });
      const first = sequence?.();
      if (first) {
        const depth = message.position.length;
        await runInline(message, task, first);
        // The message is stored even if the sequence stopped.
        while (message.position.length > depth) leave(message);
      }
      if (task.delivery.lost) return;
      const path = digest(visit(message, site.address));
      await task.host.state.use(STORES).add(name, digest(`${task.flow.id}${path}`), detached(message, path));
    };
  },
});
