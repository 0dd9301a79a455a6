import type { Message } from '@ganglion/shared/message';
import { defineMediator, oneOf, required } from '../../compiler/index.ts';
import { type Action, Fault, type Task } from '../../runtime/index.ts';
import { EXAMPLE_CONNECTION } from './example.ts';
import { resume, setCurrent, suspend, Transaction, transactionOf } from './open-transaction.ts';

function openTransaction(message: Message, task: Task): Transaction | undefined {
  const current = transactionOf(message, task);
  return current instanceof Transaction && current.isOpen ? current : undefined;
}

function unable(verb: string, detail: string = 'no transaction is open'): Fault {
  return new Fault(`Unable to ${verb} transaction`, { detail });
}

const ACTIONS = {
  new(message, task) {
    if (openTransaction(message, task)) {
      throw new Fault('Require to begin a new transaction, but a transaction already exist');
    }
    new Transaction(message, task);
  },
  'use-existing-or-new'(message, task) {
    // One that ended behind the message's back stays its transaction, so that half of the work cannot be committed.
    if (!transactionOf(message, task)) new Transaction(message, task);
  },
  'fault-if-no-tx'(message, task) {
    if (openTransaction(message, task)?.state !== 'active') {
      throw new Fault('No active transaction. Require an active transaction');
    }
  },
  async commit(message, task) {
    const current = transactionOf(message, task);
    if (!(current instanceof Transaction)) throw unable('commit');
    await current.commit();
    setCurrent(message, undefined);
  },
  async rollback(message, task) {
    const current = transactionOf(message, task);
    if (!current) throw unable('rollback');
    setCurrent(message, undefined);
    if (current === 'gone') return;
    await current.rollBack();
    if (current.state === 'committed') throw unable('rollback', 'the transaction was already committed');
  },
  suspend(message, task) {
    const current = openTransaction(message, task);
    if (!current) throw unable('suspend');
    suspend(message, current);
  },
  resume(message, task) {
    if (openTransaction(message, task)) throw unable('resume', 'another transaction is open');
    if (!resume(message)) throw unable('resume', 'no transaction is suspended');
  },
} satisfies Record<string, Action>;

export const transaction = defineMediator({
  element: 'transaction',
  summary:
    'Begins, ends or sets aside a database transaction, which `dblookup` and `dbreport useTransaction="true"` join.',
  fields: {
    action: required(oneOf(...(Object.keys(ACTIONS) as (keyof typeof ACTIONS)[])), 'What to do.'),
  },
  example: {
    database: "CREATE TABLE stock (item text); INSERT INTO stock VALUES ('kettle')",
    flow: `<transaction action="new"/>
<dbreport useTransaction="true">
  ${EXAMPLE_CONNECTION}
  <statement><sql>DELETE FROM stock</sql></statement>
</dbreport>
<transaction action="rollback"/>
<dblookup>
  ${EXAMPLE_CONNECTION}
  <statement><sql>SELECT count(*) FROM stock</sql><result name="items" column="1"/></statement>
</dblookup>
<payloadFactory><format><items xmlns="">$1</items></format><args><arg expression="$ctx:items"/></args></payloadFactory>`,
    request: '<clear/>',
    response: '<items>1</items>',
  },
  build: ({ action }) => ACTIONS[action],
});
