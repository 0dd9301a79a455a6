/** What `dblookup` and `dbreport` have in common: their elements, and running them. */

import type { Message } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import {
  ConfigError,
  child,
  children,
  element,
  required,
  type Site,
  text,
  type Values,
  valueElement,
} from '../../compiler/index.ts';
import { type Action, Fault, type Task } from '../../runtime/index.ts';
import { connection } from './connections/connection.ts';
import { connect, type Database, type Session, Unavailable } from './connections/database.ts';
import type { Result } from './drivers/driver.ts';
import type { Transaction } from './open-transaction.ts';
import { type Binding, parameter } from './parameters.ts';
import { compileSql } from './sql.ts';

const result = element({
  name: required(text, 'The property to set.'),
  column: required(text, "The column's label, or its number from 1."),
});

const statement = element(
  {
    sql: child(valueElement(text), 'The SQL, with a `?` for each parameter.'),
    parameter: children(parameter, 'Bound to the `?`s in order.'),
    result: children(result, 'For `dblookup`: a column of the first row to keep.'),
  },
  (values, site) => ({ ...values, site }),
);

export const statementFields = {
  connection: child(connection, 'Where the statements run.'),
  statement: children(statement, 'They run in order.'),
};

type Statement = Values<typeof statementFields>['statement'][number];

interface Purpose {
  /** How `ERROR_MESSAGE` begins. */
  readonly failure: string;
  /** The transaction that the statements are part of, if any. */
  transaction(message: Message, task: Task): Transaction | undefined;
  /** Takes a result for each part of the SQL. */
  keep(results: readonly Result[], statement: Statement, message: Message): void;
}

type BoundQuery = readonly [sql: string, bindings: readonly Binding[]];

export function statementRunner(values: Values<typeof statementFields>, site: Site, purpose: Purpose): Action {
  if (values.statement.length === 0) throw new ConfigError('required-element', 'add a <statement> element');
  const prepared = site.prepare(async () => {
    const database = await values.connection();
    const statements = values.statement.map((each) => ({
      ...each,
      queries: each.site.attempt(() => compileSql(each.sql, each.parameter, database.driver))?.value ?? [],
    }));
    return { database, statements };
  });
  return async (message, task) => {
    const { database, statements } = prepared.value;
    for (const each of statements) {
      const queries = each.queries.map(
        ({ sql, parameters }): BoundQuery => [sql, parameters.map(({ bind }) => bind(message))],
      );
      try {
        const transaction = purpose.transaction(message, task);
        const running = transaction?.run(database, (session) => runAll(session, queries));
        purpose.keep(await (running ?? runAlone(database, queries, task)), each, message);
      } catch (error) {
        const sql = each.sql.replace(/\s+/g, ' ');
        const isUnavailable = error instanceof Unavailable;
        throw new Fault(`${purpose.failure} : ${sql} against DataSource : ${database.label}`, {
          detail: describeError(error),
          status: isUnavailable ? error.status : 500,
          explanation: isUnavailable ? 'the database did not answer' : 'a database statement failed',
        });
      }
    }
  };
}

async function runAll(session: Session, queries: readonly BoundQuery[]): Promise<Result[]> {
  const results: Result[] = [];
  for (const [sql, bindings] of queries) results.push(await session.run(sql, bindings));
  return results;
}

/** The parts of one `<sql>` take effect together or not at all. */
async function runAlone(database: Database, queries: readonly BoundQuery[], task: Task): Promise<Result[]> {
  const session = await connect(database, task.host);
  const hasParts = queries.length > 1;
  try {
    if (task.delivery.lost) throw new Error('another worker has taken the flow over');
    if (hasParts) await session.run('BEGIN');
    const results = await runAll(session, queries);
    if (hasParts) await session.run('COMMIT');
    session.end('release');
    return results;
  } catch (error) {
    // This also finds out whether it was the connection that failed.
    await session.rollBack();
    throw error;
  }
}
