import type { JdbcUrl } from '../connections/jdbc-url.ts';
import type { Tls } from '../connections/tls.ts';
import type { Binding, JdbcType } from '../parameters.ts';
import type { Syntax } from '../sql.ts';

/** How long an unused connection stays open. */
export const IDLE_MS = 60_000;

export interface Result {
  /** The labels of the columns. None if the statement gives no rows. */
  readonly columns: readonly string[];
  /** The first row, as Java prints its values. NULL is undefined. */
  readonly row: readonly (string | undefined)[] | undefined;
  /** How many rows the statement changed. */
  readonly count: number;
}

/** A connection on loan from a pool. It runs one statement at a time. */
export interface Connection {
  run(sql: string, bindings?: readonly Binding[]): Promise<Result>;
  release(): void;
  /** Closes it instead of giving it back, upon which the database rolls back what it had begun. */
  destroy(): void;
}

export interface Pool {
  acquire(): Promise<Connection>;
  close(): Promise<void>;
}

export interface PoolOptions {
  readonly user: string;
  readonly password: string;
  readonly tls: Tls | undefined;
  /** The public key with which to encrypt the password. */
  readonly serverKey: Buffer | undefined;
  readonly size: number;
  /** Such as `READ COMMITTED`. */
  readonly isolation: string | undefined;
  readonly connectMs: number;
}

/** A database's client library, set up by one URL. */
export interface Driver {
  readonly syntax: Syntax;
  readonly connectMs: number | undefined;
  readonly statementMs: number | undefined;
  /** What stands in the SQL for the parameter at this index. */
  placeholder(index: number, type: JdbcType): string;
  openPool(options: PoolOptions): Pool;
  /** Whether connecting failed because the server has no TLS. */
  lacksTls(error: unknown): boolean;
}

export type DriverModule = { driverFor(url: JdbcUrl): Driver };
