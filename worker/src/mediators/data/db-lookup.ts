import { defineMediator } from '../../compiler/index.ts';
import { EXAMPLE_CONNECTION } from './example.ts';
import { Transaction, transactionOf } from './open-transaction.ts';
import { statementFields, statementRunner } from './statements.ts';

function indexOf(column: string, labels: readonly string[]): number {
  const index = /^\d+$/.test(column)
    ? Number(column) - 1
    : labels.findIndex((label) => label.toLowerCase() === column.toLowerCase());
  if (labels[index] === undefined) throw new Error(`there is no column "${column}" among ${labels.join(', ')}`);
  return index;
}

export const dbLookup = defineMediator({
  element: 'dblookup',
  summary: "Runs SQL queries and keeps columns of each one's first row as properties. No row, or NULL, sets nothing.",
  fields: statementFields,
  example: {
    database: "CREATE TABLE stock (item text, price numeric); INSERT INTO stock VALUES ('kettle', 24.50)",
    flow: `<dblookup>
  ${EXAMPLE_CONNECTION}
  <statement>
    <sql>SELECT price FROM stock WHERE item = ?</sql>
    <parameter expression="//item" type="VARCHAR"/>
    <result name="price" column="price"/>
  </statement>
</dblookup>
<payloadFactory><format><price xmlns="">$1</price></format><args><arg expression="$ctx:price"/></args></payloadFactory>`,
    request: '<item>kettle</item>',
    response: '<price>24.50</price>',
  },
  build: (values, site) =>
    statementRunner(values, site, {
      failure: 'SQL Exception occurred while executing statement',
      transaction(message, task) {
        // A fault sequence can still look things up after the transaction has failed.
        const current = transactionOf(message, task);
        return current instanceof Transaction && current.state === 'active' ? current : undefined;
      },
      keep(results, statement, { properties }) {
        const { columns = [], row } = results.find((result) => result.columns.length > 0) ?? {};
        if (!row) return;
        for (const { name, column } of statement.result) {
          const value = row[indexOf(column.trim(), columns)];
          if (value !== undefined) properties.set(name, value);
        }
      },
    }),
});
