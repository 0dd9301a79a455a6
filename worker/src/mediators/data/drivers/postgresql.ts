import { type ConnectionOptions, checkServerIdentity } from 'node:tls';
import { describeError } from '@ganglion/shared/telemetry';
import pg from 'pg';
import { doubleToString, floatToString } from '../../../java/index.ts';
import type { JdbcUrl } from '../connections/jdbc-url.ts';
import type { Tls } from '../connections/tls.ts';
import type { Binding, JdbcType } from '../parameters.ts';
import { type Connection, type Driver, IDLE_MS, type Pool, type Result } from './driver.ts';
import { printDecimal, printTimestamp } from './printing.ts';

const { builtins } = pg.types;

const PRINTERS = new Map<number, (text: string) => string>([
  [builtins.BOOL, (text) => String(text === 't')],
  [builtins.BIT, (text) => (text.length === 1 ? String(text === '1') : text)],
  [builtins.FLOAT4, (text) => floatToString(Number(text))],
  [builtins.FLOAT8, (text) => doubleToString(Number(text))],
  [builtins.NUMERIC, printDecimal],
  [builtins.TIMESTAMP, printTimestamp],
  [builtins.TIMESTAMPTZ, printTimestamp],
  [builtins.BYTEA, (text) => Buffer.from(text.slice(2), 'hex').toString('base64')],
]);

/** Every value stays the text that the server sent, so no digit is lost. */
const AS_TEXT = { getTypeParser: () => String };

/** As with JDBC, the server infers the type of a date or a time from where it stands. */
const CASTS: Partial<Record<JdbcType, string>> = {
  CHAR: 'varchar',
  VARCHAR: 'varchar',
  LONGVARCHAR: 'varchar',
  NUMERIC: 'numeric',
  DECIMAL: 'numeric',
  BIT: 'boolean',
  TINYINT: 'smallint',
  SMALLINT: 'smallint',
  INTEGER: 'integer',
  BIGINT: 'bigint',
  REAL: 'real',
  FLOAT: 'double precision',
  DOUBLE: 'double precision',
};

const SYNTAX = {
  // Escape strings, strings, names, dollar quotes, line comments, and block comments with one level of nesting.
  inert:
    /(?<![\w$])[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|(?<![\w$])\$([a-zA-Z_]\w*|)\$.*?\$\1\$|--[^\n]*|\/\*(?:\/\*.*?\*\/|.)*?\*\//s,
  splits: true,
};

export function driverFor({ host, port, database, options }: JdbcUrl): Driver {
  const infersStrings = options.get('stringtype') === 'unspecified';
  const session = {
    DateStyle: 'ISO',
    TimeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    bytea_output: 'hex',
    search_path: options.get('currentSchema'),
    default_transaction_read_only: options.flag('readOnly') ? 'on' : undefined,
  };
  const startup = { application_name: options.get('ApplicationName') ?? 'Ganglion', options: options.get('options') };
  return {
    syntax: SYNTAX,
    connectMs: options.durationMs('connectTimeout', 1000) ?? options.durationMs('loginTimeout', 1000),
    statementMs: options.durationMs('socketTimeout', 1000),
    placeholder(index, type) {
      const cast = CASTS[type];
      return !cast || (cast === 'varchar' && infersStrings) ? `$${index + 1}` : `CAST($${index + 1} AS ${cast})`;
    },
    openPool({ user, password, tls, size, isolation, connectMs }) {
      // The pool's own time limit would also cover the wait for a free connection.
      class Client extends pg.Client {
        constructor(config?: pg.ClientConfig) {
          super({ ...config, password: () => password, connectionTimeoutMillis: connectMs });
        }
      }
      const pool = new pg.Pool({
        ...startup,
        Client,
        host,
        port,
        database,
        user,
        ssl: tls ? tlsOptions(tls, host) : false,
        max: size,
        idleTimeoutMillis: IDLE_MS,
        keepAlive: true,
        types: AS_TEXT,
      });
      return lending(pool, { ...session, default_transaction_isolation: isolation });
    },
    lacksTls: (error) => describeError(error).includes('does not support SSL'),
  };
}

function tlsOptions({ mode, ...files }: Tls, host: string): ConnectionOptions {
  return {
    ...files,
    rejectUnauthorized: mode.startsWith('verify'),
    checkServerIdentity: (_, certificate) =>
      mode === 'verify-full' ? checkServerIdentity(host, certificate) : undefined,
  };
}

function lending(pool: pg.Pool, session: Readonly<Record<string, string | undefined>>): Pool {
  const prepared = new WeakSet<pg.PoolClient>();
  // A broken connection fails its statement, and the pool drops it. Unheard, the event would end the process.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  return {
    async acquire(): Promise<Connection> {
      const client = await pool.connect();
      try {
        if (!prepared.has(client)) {
          await client.query('SELECT set_config(key, value, false) FROM json_each_text($1)', [JSON.stringify(session)]);
          prepared.add(client);
        }
      } catch (error) {
        client.release(true);
        throw error;
      }
      return {
        run: (sql, bindings = []) => run(client, sql, bindings),
        release: () => client.release(),
        destroy: () => client.release(true),
      };
    },
    close: () => pool.end(),
  };
}

async function run(client: pg.PoolClient, text: string, bindings: readonly Binding[]): Promise<Result> {
  const values = bindings.map(({ value }) => value);
  const { fields, rows, rowCount } = await client.query<(string | null)[]>({ text, values, rowMode: 'array' });
  return {
    columns: fields.map(({ name }) => name),
    row: rows[0]?.map((value, index) =>
      value === null ? undefined : (PRINTERS.get(fields[index]?.dataTypeID ?? 0) ?? String)(value),
    ),
    count: rowCount ?? 0,
  };
}
