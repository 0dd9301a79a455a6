import mysql, { type FieldPacket, type PoolConnection, type SslOptions, type TypedParameterValue } from 'mysql2';
import { doubleToString, floatToString } from '../../../java/index.ts';
import type { JdbcUrl } from '../connections/jdbc-url.ts';
import type { Tls } from '../connections/tls.ts';
import type { Binding } from '../parameters.ts';
import { type Connection, type Driver, IDLE_MS, type Pool, type Result } from './driver.ts';
import { printDecimal, printTimestamp } from './printing.ts';

const { TypedParameter, Types } = mysql;

/** Strings, names, and the three kinds of comment. */
const INERT = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|(?:#|--(?=\s|$))[^\n]*|\/\*.*?\*\//s;

type Printer = (value: unknown, field: FieldPacket) => string;

export function driverFor({ host, port, database, options }: JdbcUrl): Driver {
  const print = printer(options.flag('tinyInt1isBit') ?? true);
  const variables = options.get('sessionVariables');
  const flags = options.flag('useAffectedRows') ? ['-FOUND_ROWS'] : [];
  const allowPublicKeyRetrieval = options.flag('allowPublicKeyRetrieval') ?? false;
  return {
    syntax: { inert: INERT, splits: options.flag('allowMultiQueries') ?? false },
    connectMs: options.durationMs('connectTimeout', 1),
    statementMs: options.durationMs('socketTimeout', 1),
    placeholder: () => '?',
    openPool({ user, password, tls, serverKey, size, isolation, connectMs }) {
      const pool = mysql.createPool({
        host,
        port,
        database,
        user,
        password,
        ssl: tls && tlsOptions(tls),
        serverPublicKey: serverKey,
        allowPublicKeyRetrieval,
        flags: [...flags, '-LOCAL_FILES'],
        connectionLimit: size,
        maxIdle: 0,
        idleTimeout: IDLE_MS,
        connectTimeout: connectMs,
        supportBigNumbers: true,
        bigNumberStrings: true,
        dateStrings: true,
        jsonStrings: true,
        rowsAsArray: true,
      });
      // The pool times idle connections only if it is made with `maxIdle` below its size.
      pool.config.maxIdle = size;
      const setUp = [
        'SET autocommit = 1',
        ...(variables ? [`SET ${variables}`] : []),
        ...(isolation ? [`SET SESSION TRANSACTION ISOLATION LEVEL ${isolation}`] : []),
      ];
      return lending(pool, setUp, print);
    },
    lacksTls: (error) => (error as NodeJS.ErrnoException).code === 'HANDSHAKE_NO_SSL_SUPPORT',
  };
}

function tlsOptions({ mode, ...files }: Tls): SslOptions {
  return { ...files, rejectUnauthorized: mode.startsWith('verify'), verifyIdentity: mode === 'verify-full' };
}

function inJdbcTerms(error: NodeJS.ErrnoException): Error {
  if (error.code !== 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED') return error;
  return new Error(
    'the server takes a password only over TLS or under its public key; use TLS, or give the URL "serverRSAPublicKeyFile" or "allowPublicKeyRetrieval=true"',
  );
}

function lending(pool: mysql.Pool, setUp: readonly string[], print: Printer): Pool {
  const prepared = new WeakSet<PoolConnection>();
  return {
    async acquire(): Promise<Connection> {
      const connection = await new Promise<PoolConnection>((resolve, reject) =>
        pool.getConnection((error, lent) => (error ? reject(inJdbcTerms(error)) : resolve(lent))),
      );
      try {
        if (!prepared.has(connection)) for (const sql of setUp) await run(connection, sql, [], print);
        prepared.add(connection);
      } catch (error) {
        connection.destroy();
        throw error;
      }
      return {
        run: (sql, bindings = []) => run(connection, sql, bindings, print),
        release: () => connection.release(),
        destroy: () => connection.destroy(),
      };
    },
    // An error here is that of a connection which had already broken.
    close: () => new Promise((resolve) => pool.end(() => resolve())),
  };
}

/** Numbers go with their types, since the server would compute with a string as a double. */
function bound({ type, value }: Binding): TypedParameterValue | string | number | null {
  if (value === null) return null;
  if (type === 'BIT') return TypedParameter.TINYINT(Number(value === 'true'));
  if (type === 'NUMERIC' || type === 'DECIMAL') return TypedParameter.NEWDECIMAL(value);
  if (type === 'REAL' || type === 'FLOAT' || type === 'DOUBLE') return TypedParameter.DOUBLE(Number(value));
  return type.includes('INT') ? TypedParameter.BIGINT(BigInt(value)) : value;
}

function run(connection: PoolConnection, sql: string, bindings: readonly Binding[], print: Printer): Promise<Result> {
  return new Promise((resolve, reject) => {
    const done = (error: Error | null, outcome: unknown, fields: unknown): void =>
      error ? reject(error) : resolve(resultOf(outcome, fields, print));
    // `execute` binds on the server. `query` would paste values into the text, so it never gets any.
    if (bindings.length > 0) connection.execute(sql, bindings.map(bound), done);
    else connection.query(sql, done);
  });
}

function resultOf(outcome: unknown, fields: unknown, print: Printer): Result {
  if (!Array.isArray(outcome) || !Array.isArray(fields)) {
    return { columns: [], row: undefined, count: Number((outcome as mysql.ResultSetHeader).affectedRows ?? 0) };
  }
  // A procedure gives several results.
  if (Array.isArray(fields[0])) return resultOf(outcome[0], fields[0], print);
  const columns: FieldPacket[] = fields;
  const values: unknown[] | undefined = outcome[0];
  return {
    columns: columns.map(({ name }) => name),
    row: values && columns.map((field, index) => (values[index] === null ? undefined : print(values[index], field))),
    count: outcome.length,
  };
}

function printer(tinyIntIsBoolean: boolean): Printer {
  return (value, { columnType, columnLength }) => {
    if (Buffer.isBuffer(value)) {
      return columnType === Types.BIT && columnLength === 1 ? String(value[0] !== 0) : value.toString('base64');
    }
    switch (columnType) {
      case Types.TINY:
        return String(tinyIntIsBoolean && columnLength === 1 ? value !== 0 : value);
      case Types.FLOAT:
        return floatToString(Number(value));
      case Types.DOUBLE:
        return doubleToString(Number(value));
      case Types.NEWDECIMAL:
        return printDecimal(String(value));
      case Types.DATETIME:
      case Types.TIMESTAMP:
        return printTimestamp(String(value));
      default:
        return typeof value === 'object' ? JSON.stringify(value) : String(value);
    }
  };
}
