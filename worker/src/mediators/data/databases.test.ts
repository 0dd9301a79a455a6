import { freePort } from '@ganglion/shared/testing';
import { describe, expect, test } from 'vitest';
import { DATABASE_PASSWORD, DATABASE_USER, deploy, flow, useDatabases } from '../../testing/index.ts';
import { selfSigned } from '../../testing/security.ts';
import {
  addFromPayload,
  answer,
  ITEMS,
  lookUp,
  pool,
  report,
  STOCK,
  show,
  showFault,
  statement,
  tx,
  value,
} from '../../testing/statements.ts';

const { key, certificate } = selfSigned('localhost', 'DNS:localhost');
const pem = key + certificate;

const PRODUCTS = [
  {
    name: 'PostgreSQL',
    severalStatements: '',
    quoted: `SELECT ? || '?' || E'\\'?' || $a$;?$a$ AS "?" -- why?\n /* ? */`,
    sleep: 'SELECT pg_sleep(2)',
    procedure: 'CREATE PROCEDURE twice(INOUT n integer) LANGUAGE sql AS $$ SELECT n * 2 $$',
    cipher: 'SELECT cipher FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
    isolation: 'SHOW transaction_isolation',
    connectionId: 'SELECT pg_backend_pid()',
    kill: (id) => `SELECT pg_terminate_backend(${id}, 5000)`,
    columns: { REAL: 'real', TIMESTAMP: 'timestamp' },
  },
  {
    name: 'MariaDB',
    severalStatements: '?allowMultiQueries=true',
    quoted: `SELECT concat(?, '?', '\\'?', ";?") AS \`?\` # why?\n /* ? */`,
    sleep: 'SELECT sleep(2)',
    procedure: 'CREATE PROCEDURE twice(n integer) SELECT n * 2',
    cipher: "SELECT variable_value FROM information_schema.session_status WHERE variable_name = 'Ssl_cipher'",
    isolation: 'SELECT lower(@@tx_isolation)',
    connectionId: 'SELECT connection_id()',
    kill: (id) => `KILL ${id}`,
    columns: { REAL: 'float', TIMESTAMP: 'datetime(6)' },
  },
];

describe.each(PRODUCTS)('$name', (product) => {
  const createDatabase = useDatabases(product.name, pem);

  test('a lookup keeps columns of the first row, and NULL or no row changes nothing', async () => {
    const { url } = await createDatabase(`${STOCK}; INSERT INTO stock VALUES ('cup', NULL), ('pan', 9.5), ('pot', 3)`);
    const find = (item) => `<property name="found" value="before"/><dblookup>${pool(url)}
      ${statement('SELECT price AS cost FROM stock WHERE item >= ? ORDER BY item', `${value('VARCHAR', item)}<result name="found" column="COST"/>`)}
    </dblookup>`;
    expect(await answer(find('pan'))).toBe('9.50');
    expect(await answer(find('cup'))).toBe('before');
    expect(await answer(find('urn'))).toBe('before');
    expect(await answer(find('pan').replace('COST', 'price'))).toBe('there is no column "price" among cost');
  });

  test('a report stores quotes and semicolons as text, through a named data source', async () => {
    const { url, query } = await createDatabase(STOCK);
    const toml = `[[datasource]]\nid = "Shop"\nurl = "${url}"\nusername = "${DATABASE_USER}"\npassword = "${DATABASE_PASSWORD}"`;
    const insert = addFromPayload(url).replace(
      pool(url),
      '<connection><pool><dsName>jdbc/Shop</dsName></pool></connection>',
    );
    const { send } = await deploy(flow(insert + show('DBREPORT_MODIFIED_RAW_COUNT')), {
      files: { 'conf/deployment.toml': toml },
    });
    const item = `O'Neil\\'); DROP TABLE stock; -- "?" $1 😀`;
    expect((await send(`<item>${item}</item>`)).text).toBe('<v>1</v>');
    expect(await query(ITEMS)).toEqual([item]);
  });

  test('values go in and come out as with JDBC, with every digit', async () => {
    const cases = [
      ['BIGINT', 'bigint', '9223372036854775807', '9223372036854775807'],
      ['DECIMAL', 'decimal(40,10)', '12345678901234567890.123456789', '12345678901234567890.1234567890'],
      ['NUMERIC', 'decimal(20,10)', '1.2e-7', '1.200E-7'],
      ['INTEGER', 'integer', '+007', '7'],
      ['DOUBLE', 'double precision', '12000000', '1.2E7'],
      ['REAL', product.columns.REAL, '0.1', '0.1'],
      ['BIT', 'boolean', 'TRUE', 'true'],
      ['DATE', 'date', '2031-5-1', '2031-05-01'],
      ['TIME', 'time', '9:05:00', '09:05:00'],
      ['TIMESTAMP', product.columns.TIMESTAMP, '2031-05-01 09:05:00', '2031-05-01 09:05:00.0'],
      ['TIMESTAMP', product.columns.TIMESTAMP, '2031-05-01 09:05:00.120', '2031-05-01 09:05:00.12'],
      ['VARCHAR', "text DEFAULT 'unset'", '', ''],
    ];
    const { url, query } = await createDatabase(`CREATE TABLE t (${cases.map(([, column], i) => `c${i} ${column}`)})`);
    const values = cases.map(([type, , text]) => value(type, text)).join('');
    await answer(report(url, `INSERT INTO t VALUES (${cases.map(() => '?')})`, values));
    for (const [i, [, , , printed]] of cases.entries()) {
      expect(await answer(lookUp(url, `SELECT c${i} FROM t`))).toBe(printed);
      expect(await answer(lookUp(url, `SELECT c${i} FROM t LIMIT ?`, value('INTEGER', '1')))).toBe(printed);
    }
    expect(await query(`SELECT count(*) FROM t WHERE c${cases.length - 1} IS NULL`)).toEqual(['1']);
    expect(await answer(lookUp(url, 'SELECT ? + 2', value('BIGINT', '9007199254740993')))).toBe('9007199254740995');
    expect(await answer(lookUp(url, 'SELECT ? + 1', value('DECIMAL', '0.10000000000000000001')))).toBe(
      '1.10000000000000000001',
    );
  });

  test('a question mark in a string, a name or a comment is no parameter, and JDBC escapes work', async () => {
    const { url } = await createDatabase(STOCK);
    expect(await answer(lookUp(url, product.quoted, value('VARCHAR', 'a')))).toBe("a?'?;?");
    expect(await answer(lookUp(url, "SELECT {d '2031-05-01'};"))).toBe('2031-05-01');
  });

  test('several statements in one <sql> take effect together or not at all', async () => {
    const { url, query } = await createDatabase(STOCK);
    const two = (a, b) =>
      report(
        url + product.severalStatements,
        'INSERT INTO stock (item) VALUES (?); INSERT INTO stock (item) VALUES (?);',
        value('CHAR', a) + value('CHAR', b),
      );
    await answer(two('cup', 'pan'));
    expect(await answer(two('pot', 'pan'))).toMatch(/duplicate/i);
    expect(await query(ITEMS)).toEqual(['cup', 'pan']);
  });

  test('a pool keeps its connection, and replaces one that the server has closed', async () => {
    const { url, query } = await createDatabase(STOCK);
    const settings = '<property name="maxactive" value="1"/><property name="validationquery" value="SELECT 1"/>';
    const { send } = await deploy(flow(lookUp(url, product.connectionId, '', settings) + show('found')));
    const ids = new Set((await Promise.all([send(), send(), send()])).map(({ text }) => text));
    expect(ids.size).toBe(1);
    await query(product.kill(/\d+/.exec([...ids][0])[0]));
    const { status, text } = await send();
    expect([status, ids.has(text)]).toEqual([200, false]);
  });

  test('the pool sets the isolation level', async () => {
    const { url } = await createDatabase(STOCK);
    const setting = '<property name="isolation" value="Connection.TRANSACTION_SERIALIZABLE"/>';
    expect(await answer(lookUp(url, product.isolation, '', setting))).toBe('serializable');
  });

  test('neither a slow statement nor an empty pool is waited for without end', async () => {
    const { url } = await createDatabase(STOCK);
    expect(await answer(lookUp(url, product.sleep), showFault, { limits: { sqlMs: 50 } })).toBe(
      'the statement ran past the limit of 50 (--sql-timeout-ms)',
    );
    const borrow = lookUp(
      url,
      'SELECT 1',
      '',
      '<property name="maxactive" value="1"/><property name="maxwait" value="300"/>',
    );
    expect(await answer(tx('new') + borrow + tx('suspend') + borrow)).toBe(
      'no connection was to be had within 300 ms (maxwait)',
    );
  });

  test('TLS is used unless it is turned off, and verified when that is asked for', async () => {
    const url = (await createDatabase(STOCK)).url.replace('127.0.0.1', 'localhost');
    const cipher = (options) =>
      answer(lookUp(url + options, product.cipher), showFault, { files: { 'conf/ca.pem': certificate } });
    expect(await cipher('')).toMatch(/^TLS_/);
    expect(await cipher('?sslmode=disable')).toBe('');
    expect(await cipher('?sslmode=verify-full')).toMatch(/^cannot connect: self.signed certificate/);
    expect(await cipher('?sslmode=verify-full&amp;sslrootcert=ca.pem')).toMatch(/^TLS_/);
  });

  const createPlainDatabase = useDatabases(product.name);

  test('a server without TLS is used, unless TLS is required', async () => {
    const { url } = await createPlainDatabase(STOCK);
    expect(await answer(lookUp(url, 'SELECT 1'))).toBe('1');
    expect(await answer(lookUp(`${url}?sslmode=require`, 'SELECT 1'))).toMatch(/^cannot connect: .*does not support/);
  });

  test('a procedure is called, and its first result read', async () => {
    const { url } = await createDatabase(product.procedure);
    expect(await answer(lookUp(url, '{call twice(?)}', value('INTEGER', '21')))).toBe('42');
  });

  test('a failure to connect is a 502 that shows no password anywhere', async () => {
    const { url } = await createDatabase(STOCK);
    for (const address of [url, url.replace(/:\d+/, `:${await freePort()}`)]) {
      const { send, logs } = await deploy(flow(lookUp(`${address}?password=hunter2`, 'SELECT 1')));
      const { status, text } = await send();
      expect([status, text]).toEqual([502, expect.stringContaining('the database did not answer')]);
      expect(logs.join()).toContain(`against DataSource : ${address} (cannot connect: `);
      expect(text + logs.join()).not.toMatch(/hunter2|s3cret/);
    }
  });
});
