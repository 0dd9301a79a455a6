/** PostgreSQL and MariaDB servers of a test file's own, on free ports and in temporary folders. */

import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process';
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { endProcess, freePort, outputShows, requireCommand } from '@ganglion/shared/testing';
import { afterAll } from 'vitest';

export const DATABASE_USER = 'shop';
export const DATABASE_PASSWORD = 's3cret';

export interface TestDatabase {
  /** A JDBC URL, without options or credentials. */
  readonly url: string;
  /** Runs SQL on a connection of its own, and gives the first column as text. */
  query(sql: string): Promise<string[]>;
}

interface Place {
  readonly folder: string;
  readonly port: number;
  /** Neither server runs as root. */
  readonly owner: { readonly uid?: number; readonly gid?: number };
  /** A file with a key and its certificate, if the server is to speak TLS. */
  readonly pem: string | undefined;
}

interface Product {
  readonly scheme: string;
  readonly adminDatabase: string;
  readonly stopSignal: NodeJS.Signals;
  readonly ready: RegExp;
  launch(place: Place): Promise<ChildProcess>;
  query(port: number, database: string, sql: string): Promise<unknown[][]>;
}

/** Debian and Homebrew keep these servers off the path. The folders need not exist yet. */
function extendPath(): void {
  const versions = Array.from({ length: 20 }, (_, index) => `/usr/lib/postgresql/${12 + index}/bin`);
  const homebrew = ['/opt/homebrew', '/usr/local'].map((prefix) => `${prefix}/opt/postgresql@17/bin`);
  process.env.PATH = [process.env.PATH, '/usr/sbin', ...versions, ...homebrew].join(delimiter);
}

const run = promisify(execFile);

const PRODUCTS = {
  PostgreSQL: {
    scheme: 'postgresql',
    adminDatabase: 'postgres',
    stopSignal: 'SIGQUIT',
    ready: /ready to accept connections/,
    async launch({ folder, port, owner, pem }) {
      requireCommand('initdb', { apt: 'postgresql', brew: 'postgresql@17' });
      const options = { ...owner, cwd: folder };
      writeFileSync(join(folder, 'password'), DATABASE_PASSWORD);
      const setUp = `-D data -U ${DATABASE_USER} --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync`;
      await run('initdb', setUp.split(' '), options);
      const tls = pem ? ['-l', `--ssl_cert_file=${pem}`, `--ssl_key_file=${pem}`] : [];
      return spawn('postgres', ['-D', 'data', '-F', '-h', '127.0.0.1', '-p', `${port}`, '-k', '', ...tls], options);
    },
    async query(port, database, text) {
      const { Client } = await import('pg');
      const client = new Client({
        host: '127.0.0.1',
        port,
        database,
        user: DATABASE_USER,
        password: DATABASE_PASSWORD,
      });
      await client.connect();
      return (await client.query({ text, rowMode: 'array' }).finally(() => client.end())).rows ?? [];
    },
  },
  MariaDB: {
    scheme: 'mysql',
    adminDatabase: 'mysql',
    stopSignal: 'SIGKILL',
    ready: /ready for connections/,
    async launch({ folder, port, owner, pem }) {
      requireCommand('mariadbd', { apt: 'mariadb-server', brew: 'mariadb' });
      const options = { ...owner, cwd: folder };
      const common = [
        '--no-defaults',
        `--datadir=${folder}/data`,
        '--innodb-log-file-size=8M',
        '--innodb-flush-log-at-trx-commit=0',
        '--character-set-server=utf8mb4',
      ];
      await run('mariadb-install-db', [...common, '--skip-test-db'], options);
      const account = `${DATABASE_USER}@'127.0.0.1' IDENTIFIED BY '${DATABASE_PASSWORD}'`;
      writeFileSync(join(folder, 'init.sql'), `GRANT ALL ON *.* TO ${account};\n`);
      const own = [`--socket=${folder}/socket`, `--init-file=${folder}/init.sql`, '--skip-name-resolve'];
      const tls = pem ? [`--ssl-cert=${pem}`, `--ssl-key=${pem}`] : ['--skip-ssl'];
      return spawn('mariadbd', [...common, ...own, ...tls, '--bind-address=127.0.0.1', `--port=${port}`], options);
    },
    async query(port, database, sql) {
      const { createConnection } = await import('mysql2/promise');
      const account = { host: '127.0.0.1', port, database, user: DATABASE_USER, password: DATABASE_PASSWORD };
      const connection = await createConnection({ ...account, multipleStatements: true, rowsAsArray: true });
      const [rows] = await connection.query(sql).finally(() => connection.end());
      return Array.isArray(rows) ? (rows as unknown[][]) : [];
    },
  },
} satisfies Record<string, Product>;

function unprivileged(): Place['owner'] {
  if (process.getuid?.() !== 0) return {};
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/**
 * Gives the way to make a new database from some SQL. The server starts when the first is made, and ends with the suite.
 * @param pem A private key and its certificate, for a server that speaks TLS.
 */
export function useDatabases(name: keyof typeof PRODUCTS, pem?: string): (setUp: string) => Promise<TestDatabase> {
  const product: Product = PRODUCTS[name];
  let folder: string | undefined;
  let server: ChildProcess | undefined;
  let started: Promise<number> | undefined;
  let count = 0;
  const start = async (): Promise<number> => {
    extendPath();
    folder = mkdtempSync(join(tmpdir(), 'ganglion-database-'));
    const place = { folder, port: await freePort(), owner: unprivileged(), pem: pem && join(folder, 'server.pem') };
    if (place.pem) writeFileSync(place.pem, pem ?? '', { mode: 0o600 });
    const { uid = -1, gid = -1 } = place.owner;
    for (const path of [folder, place.pem]) if (path) chownSync(path, uid, gid);
    server = await product.launch(place);
    await outputShows(server, product.ready);
    return place.port;
  };
  afterAll(async () => {
    if (server) await endProcess(server, product.stopSignal);
    if (folder) rmSync(folder, { recursive: true, force: true });
  });
  return async (setUp) => {
    started ??= start();
    const port = await started;
    const database = `shop${++count}`;
    await product.query(port, product.adminDatabase, `CREATE DATABASE ${database}`);
    await product.query(port, database, setUp);
    return {
      url: `jdbc:${product.scheme}://127.0.0.1:${port}/${database}`,
      query: async (sql) => (await product.query(port, database, sql)).map((row) => String(row[0])),
    };
  };
}
