import { integerValue } from '@ganglion/shared/message';
import { boolean, defineMediator, optional } from '../../compiler/index.ts';
import { EXAMPLE_CONNECTION } from './example.ts';
import { transactionOf } from './open-transaction.ts';
import { statementFields, statementRunner } from './statements.ts';

export const dbReport = defineMediator({
  element: 'dbreport',
  summary: 'Runs SQL that changes a database, and sets `DBREPORT_MODIFIED_RAW_COUNT` to the number of rows changed.',
  fields: {
    useTransaction: optional(boolean, 'Joins the open transaction, if any, instead of committing at once.', false),
    ...statementFields,
  },
  example: {
    database: 'CREATE TABLE orders (item text, quantity integer)',
    flow: `<dbreport>
  ${EXAMPLE_CONNECTION}
  <statement>
    <sql>INSERT INTO orders VALUES (?, ?)</sql>
    <parameter expression="json-eval($.item)" type="VARCHAR"/>
    <parameter expression="json-eval($.quantity)" type="INTEGER"/>
  </statement>
</dbreport>
<payloadFactory media-type="json">
  <format>{"added":$1}</format>
  <args><arg expression="$ctx:DBREPORT_MODIFIED_RAW_COUNT"/></args>
</payloadFactory>`,
    request: '{"item":"kettle","quantity":2}',
    response: '{"added":1}',
  },
  build({ useTransaction, ...values }, site) {
    if (values.statement.some(({ result }) => result.length > 0)) {
      site.warn('no-effect', '<result> has no effect here; use <dblookup> to read a row');
    }
    return statementRunner(values, site, {
      failure: 'SQL Error while executing insert statement',
      transaction(message, task) {
        const current = useTransaction ? transactionOf(message, task) : undefined;
        if (current === 'gone') throw new Error("the message's transaction has ended, or is on another worker");
        return current;
      },
      keep: ([first], _, { properties }) =>
        properties.set('DBREPORT_MODIFIED_RAW_COUNT', integerValue(first?.count ?? 0)),
    });
  },
});
