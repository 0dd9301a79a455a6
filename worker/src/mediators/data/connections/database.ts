import { describeError } from '@ganglion/shared/telemetry';
import { type Facility, type Host, withinTime } from '../../../runtime/index.ts';
import type { Connection, Driver, Pool, PoolOptions, Result } from '../drivers/driver.ts';
import type { Binding } from '../parameters.ts';

export interface TimeLimit {
  readonly ms: number;
  /** For an error: the limit, and the setting that it comes from. */
  readonly text: string;
}

export interface Database {
  /** What errors call it. It holds no secret. */
  readonly label: string;
  /** Mediators with the same account share a transaction's connection. */
  readonly account: string;
  /** Mediators with the same key share a pool, also across reloads. */
  readonly poolKey: string;
  readonly driver: Driver;
  readonly pool: PoolOptions;
  readonly wait: TimeLimit;
  readonly statement: TimeLimit;
  /** Tries a connection before each loan. */
  readonly validationQuery: string | undefined;
}

/** A failure of the way to the database, as opposed to one of a statement. */
export class Unavailable extends Error {
  constructor(
    message: string,
    readonly status: 502 | 504,
  ) {
    super(message);
  }
}

/** A borrowed connection, on which no statement runs past its time. */
export class Session {
  private ended = false;

  constructor(
    readonly database: Database,
    private readonly connection: Connection,
  ) {}

  run(sql: string, bindings?: readonly Binding[]): Promise<Result> {
    const { ms, text } = this.database.statement;
    if (this.ended) return Promise.reject(new Unavailable('the connection was closed', 502));
    return withinTime(ms, this.connection.run(sql, bindings), () => {
      this.end('destroy');
      return new Unavailable(`the statement ran past ${text}`, 504);
    });
  }

  /** Never fails: a connection that cannot roll back is closed, which has the same effect. */
  rollBack(): Promise<void> {
    return this.run('ROLLBACK').then(
      () => this.end('release'),
      () => this.end('destroy'),
    );
  }

  end(how: 'release' | 'destroy'): void {
    if (!this.ended) this.connection[how]();
    this.ended = true;
  }
}

export type PoolOpener = (database: Database) => Pool;

/** Every pool that a process has is opened by this: substitute it to mock databases. */
export const POOL_OPENER: Facility<PoolOpener> = { open: () => (database) => database.driver.openPool(database.pool) };

/** A database's pool. Where TLS is only preferred, a second one serves a server that turns out to have none. */
class Source {
  private readonly asked: Pool;
  private plain: Pool | undefined;

  constructor(
    private readonly database: Database,
    private readonly openPool: PoolOpener,
  ) {
    this.asked = openPool(database);
  }

  async borrow(): Promise<Session> {
    const { validationQuery, pool } = this.database;
    // After a restart of the database, every connection in the pool may be a dead one.
    for (let attempt = 0; ; attempt++) {
      const session = new Session(this.database, await this.acquire());
      try {
        if (validationQuery) await session.run(validationQuery);
        return session;
      } catch (error) {
        session.end('destroy');
        if (attempt === pool.size) throw error;
      }
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.asked.close(), this.plain?.close()]);
  }

  private async acquire(): Promise<Connection> {
    const { driver, pool } = this.database;
    try {
      return await (this.plain ?? this.asked).acquire();
    } catch (error) {
      if (pool.tls?.mode !== 'prefer' || !driver.lacksTls(error)) throw error;
      this.plain ??= this.openPool({ ...this.database, pool: { ...pool, tls: undefined } });
      return this.plain.acquire();
    }
  }
}

const SOURCES: Facility<Map<string, Source>> = {
  open: () => new Map(),
  async close(sources) {
    await Promise.all([...sources.values()].map((source) => source.close()));
  },
};

/** The caller must end the session. */
export async function connect(database: Database, host: Host): Promise<Session> {
  const sources = host.use(SOURCES);
  const source = sources.get(database.poolKey) ?? new Source(database, host.use(POOL_OPENER));
  sources.set(database.poolKey, source);
  const borrowing = source.borrow().catch(unreachable);
  return withinTime(database.wait.ms, borrowing, () => {
    borrowing.then(
      (session) => session.end('release'),
      () => {},
    );
    return new Unavailable(`no connection was to be had within ${database.wait.text}`, 504);
  });
}

function unreachable(error: unknown): never {
  // A host with several addresses fails with one error for each, and no message of its own.
  const cause = error instanceof AggregateError ? error.errors[0] : error;
  throw new Unavailable(`cannot connect: ${describeError(cause)}`, 502);
}
