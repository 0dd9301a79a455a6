import { unescape as decode } from 'node:querystring';
import { ConfigError } from '../../../compiler/index.ts';

export type Engine = 'postgresql' | 'mysql';

/** The options of a JDBC URL or a pool. It remembers which were asked for, so that the others can be reported. */
export class Options {
  private readonly asked = new Set<string>();

  constructor(private readonly values: ReadonlyMap<string, string>) {}

  /** The value under the first of these names that has one, in any letter case. */
  get(...names: string[]): string | undefined {
    const wanted = names.map((name) => name.toLowerCase());
    for (const name of wanted) this.asked.add(name);
    return [...this.values].find(([name]) => wanted.includes(name.toLowerCase()))?.[1];
  }

  flag(name: string): boolean | undefined {
    const value = this.get(name);
    return value === undefined ? undefined : /^(true|yes|1|)$/i.test(value);
  }

  /** A time in the given unit. Zero means no limit of the URL's own. */
  durationMs(name: string, unitMs: number): number | undefined {
    const value = this.get(name) ?? '0';
    if (!/^\d+$/.test(value)) throw new ConfigError('invalid-value', `the URL's "${name}" is not a whole number`);
    return Number(value) * unitMs || undefined;
  }

  unasked(): string[] {
    return [...this.values.keys()].filter((name) => !this.asked.has(name.toLowerCase()));
  }
}

export interface JdbcUrl {
  readonly engine: Engine;
  readonly host: string;
  readonly port: number;
  readonly database: string | undefined;
  /** The URL without its options and credentials, fit for a log. */
  readonly label: string;
  readonly options: Options;
}

const ENGINES = new Map<string, Engine>([
  ['postgresql', 'postgresql'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);
const DEFAULT_PORTS: Readonly<Record<Engine, number>> = { postgresql: 5432, mysql: 3306 };

const OTHER_DATABASES = new Map([
  ['as400', 'Db2 for i'],
  ['db2', 'Db2'],
  ['derby', 'Apache Derby'],
  ['h2', 'H2'],
  ['hsqldb', 'HSQLDB'],
  ['informix-sqli', 'Informix'],
  ['jtds', 'SQL Server'],
  ['oracle', 'Oracle'],
  ['sqlite', 'SQLite'],
  ['sqlserver', 'SQL Server'],
  ['sybase', 'Sybase'],
]);

const FORM = 'write it as jdbc:postgresql://host:5432/database or jdbc:mysql://host:3306/database';
const ADDRESS = /^(?:\/\/(?:([^:/]*)(?::([^/]*))?@)?(\[[\da-f:.]+\]|[\w.-]*)(?::(\d{1,5}))?(?:\/|$))?([^/:;=@]*)$/i;

/** A URL may hold a password, so no error quotes it. */
export function parseJdbcUrl(text: string): JdbcUrl {
  const [, scheme, address = '', query = ''] = /^jdbc:([\w-]+):([^?]*)(?:\?(.*))?$/is.exec(text.trim()) ?? [];
  if (!scheme) throw new ConfigError('invalid-value', `the database's URL is not a JDBC URL; ${FORM}`);
  const engine = ENGINES.get(scheme.toLowerCase());
  if (!engine) {
    const name = OTHER_DATABASES.get(scheme.toLowerCase()) ?? `the database "${scheme}"`;
    throw new ConfigError('unsupported-database', `${name} is not supported; use PostgreSQL, MySQL or MariaDB`);
  }
  const parts = ADDRESS.exec(address);
  if (!parts && /^\w+:\/\/|^\/\/[^/]*,/.test(address)) {
    throw new ConfigError('unsupported-option', 'a URL for several hosts is not supported; name one, such as a proxy');
  }
  const [, user, password, host, port = DEFAULT_PORTS[engine], database = ''] = parts ?? [];
  if (!parts || Number(port) > 65_535) throw new ConfigError('invalid-value', `the JDBC URL is malformed; ${FORM}`);
  const options = new Map(new URLSearchParams(query));
  if (user) options.set('user', decode(user));
  if (password) options.set('password', decode(password));
  return {
    engine,
    host: host?.replace(/^\[|\]$/g, '') || 'localhost',
    port: Number(port),
    database: decode(database) || undefined,
    label: `jdbc:${scheme}://${host || 'localhost'}:${port}/${database}`,
    options: new Options(options),
  };
}
