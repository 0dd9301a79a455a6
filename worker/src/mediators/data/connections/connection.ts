/** The `<connection>` element: which database, as whom, and with what kind of pool. */

import { type DataSource, theLimit } from '@ganglion/shared/config';
import {
  ConfigError,
  child,
  children,
  element,
  integer,
  oneOf,
  optional,
  optionalChild,
  required,
  type Site,
  text,
  textContent,
  valueElement,
} from '../../../compiler/index.ts';
import { dataSourceName, findResource, injected } from '../../../resources/index.ts';
import { digest } from '../../../runtime/index.ts';
import type { DriverModule } from '../drivers/driver.ts';
import type { Database, TimeLimit } from './database.ts';
import { type Engine, Options, parseJdbcUrl } from './jdbc-url.ts';
import { serverKeyOf, tlsOf } from './tls.ts';

const DRIVERS: Readonly<Record<Engine, () => Promise<DriverModule>>> = {
  postgresql: () => import('../drivers/postgresql.ts'),
  mysql: () => import('../drivers/mysql.ts'),
};

/** That of DBCP, the pool that Synapse uses. */
const DEFAULT_POOL_SIZE = 8;
const UNBOUNDED_POOL_SIZE = 1000;

const ISOLATION = oneOf('NONE', 'READ_UNCOMMITTED', 'READ_COMMITTED', 'REPEATABLE_READ', 'SERIALIZABLE');

/** Options that ask for what always holds here, or tune a part of a Java library. */
const CHANGE_NOTHING =
  /^(autoReconnect|useUnicode|characterEncoding|tcpKeepAlive|\w*PrepStmt\w*|prepareThreshold|(default)?autoCommit|(pool|maxOpen)\w*Statements|validationInterval)$/i;

/** A key is looked up late, since a local entry may be defined further on. */
const setting = element(
  {
    key: optional(text, 'A local entry or registry resource that holds the value.'),
    value: textContent(injected, 'The value.'),
  },
  ({ key, value }, site) =>
    (): string => {
      if (key === undefined) return value;
      const resource = findResource(site, key);
      if (!resource) throw new ConfigError('missing-key', `no key is named "${key}"`);
      return injected.parse(resource.text.trim(), site);
    },
);

const poolProperty = element(
  { name: required(text, 'Such as `maxactive`.'), value: required(injected, 'Its value.') },
  ({ name, value }) => [name, value] as const,
);

const pool = element(
  {
    dsName: optionalChild(valueElement(dataSourceName), "A data source in the project's settings, in place of a URL."),
    url: optionalChild(setting, 'A JDBC URL for PostgreSQL, MySQL or MariaDB.'),
    user: optionalChild(setting, 'Whom to connect as.'),
    password: optionalChild(setting, "That user's password."),
    driver: optionalChild(setting, 'Has no effect: the URL chooses the driver.'),
    icClass: optionalChild(valueElement(text), 'Has no effect: `dsName` is looked up in the project, not in JNDI.'),
    inClass: optionalChild(valueElement(text), 'The same as `icClass`.'),
    property: children(poolProperty, 'A setting of the pool.'),
  },
  ({ dsName, url, user, password, property }, site): (() => Promise<Database>) => {
    const own = Object.fromEntries(property);
    if (dsName) {
      const inherited = Object.entries(dsName.properties).map(([name, value]) => [name, injected.parse(value, site)]);
      return () => databaseOf({ ...dsName, properties: { ...Object.fromEntries(inherited), ...own } }, site);
    }
    if (!url) throw new ConfigError('required-element', 'add a <url> or a <dsName> element');
    return () =>
      databaseOf({ names: [], url: url(), user: user?.() ?? '', password: password?.() ?? '', properties: own }, site);
  },
);

/** Gives the way to load the database's driver, which is for `site.prepare`. */
export const connection = element({ pool: child(pool, 'The database.') }, (values) => values.pool);

async function databaseOf(source: Omit<DataSource, 'driver'>, site: Site): Promise<Database> {
  const url = parseJdbcUrl(source.url);
  const driver = (await DRIVERS[url.engine]()).driverFor(url);
  const properties = new Options(new Map(Object.entries(source.properties)));
  const number = (...names: string[]): number | undefined => {
    const value = properties.get(...names);
    return value === undefined ? undefined : integer.parse(value, site);
  };
  const limit = (own: number | undefined, option: string, name: 'databaseWaitMs' | 'sqlMs'): TimeLimit => {
    const { limits } = site.compiler;
    return own && own > 0
      ? { ms: own, text: `${own} ms (${option})` }
      : { ms: limits[name], text: theLimit(limits, name) };
  };
  const size = number('maxActive', 'maxTotal', 'maximumPoolSize') ?? DEFAULT_POOL_SIZE;
  const level = properties.get('isolation', 'defaultTransactionIsolation')?.replace(/^.*TRANSACTION_/, '');
  const isolation = ISOLATION.parse(level ?? 'NONE', site);
  const validationQuery = properties.get('validationQuery');
  const wait = limit(number('maxWait'), 'maxwait', 'databaseWaitMs');
  const user = url.options.get('user') ?? source.user;
  const settings = {
    label: source.names[0] ?? url.label,
    wait,
    statement: limit(driver.statementMs, 'socketTimeout', 'sqlMs'),
    validationQuery: properties.flag('testOnBorrow') === false ? undefined : validationQuery,
    pool: {
      user,
      password: url.options.get('password') ?? source.password,
      tls: tlsOf(url, site),
      serverKey: serverKeyOf(url, site),
      size: size > 0 ? size : UNBOUNDED_POOL_SIZE,
      isolation: isolation === 'NONE' ? undefined : isolation.replace('_', ' '),
      connectMs: driver.connectMs ?? wait.ms,
    },
  };
  // A data source's other fields are the server's business, and this element cannot mend them.
  const unused = [...url.options.unasked(), ...(source.names.length > 0 ? [] : properties.unasked())];
  for (const name of unused) if (!CHANGE_NOTHING.test(name)) site.warn('no-effect', `"${name}" has no effect here`);
  return {
    ...settings,
    driver,
    account: JSON.stringify([source.url, user]),
    poolKey: digest(JSON.stringify([source.url, settings])),
  };
}
