import type { PoolOpener } from '@ganglion/worker';
import { oneLine } from './content.ts';
import type { Statement, StatementMock } from './suite.ts';

const TRANSACTION_CONTROL = /^(?:BEGIN|COMMIT|ROLLBACK)$/;
/** What a driver writes for a `?`. */
const PLACEHOLDER = /CAST\(\$\d+ AS [\w ]+\)|\$\d+/g;

/** Stands in for every database, so that no statement leaves the process. */
export class MockDatabases {
  readonly statements: Statement[] = [];
  readonly unmocked: string[] = [];

  constructor(private readonly mocks: readonly StatementMock[]) {}

  readonly openPool: PoolOpener = ({ validationQuery }) => ({
    close: async () => {},
    acquire: async () => ({
      release() {},
      destroy() {},
      run: async (sql, bindings = []) => {
        const statement = {
          sql: oneLine(sql).replace(PLACEHOLDER, '?'),
          parameters: bindings.map(({ value }) => value),
        };
        const answer = sql === validationQuery ? 0 : this.answer(statement);
        if (answer instanceof Error) throw answer;
        if (typeof answer === 'number') return { columns: [], row: undefined, count: answer };
        return { columns: [...answer.keys()], row: [...answer.values()], count: 1 };
      },
    }),
  });

  private answer(statement: Statement): StatementMock['answer'] {
    this.statements.push(statement);
    if (TRANSACTION_CONTROL.test(statement.sql)) return 0;
    const mock = this.mocks.find(({ accepts }) => accepts(statement));
    if (!mock) this.unmocked.push(statement.sql);
    return mock?.answer ?? new Error('no mock answers it');
  }
}
