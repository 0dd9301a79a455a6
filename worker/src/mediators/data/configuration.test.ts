import { expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const lookUp = (pool, statement = '<sql>SELECT 1</sql>') =>
  flow(`<dblookup><connection><pool>${pool}</pool></connection><statement>${statement}</statement></dblookup>`);
const url = (text) => `<url>${text}</url>`;
const LOCAL = url('jdbc:postgresql://127.0.0.1:1/shop');

test.each([
  [url('jdbc:oracle:thin:scott/hunter2@db:1521:orcl'), 'unsupported-database', 'Oracle is not supported'],
  [url('jdbc:derby://db/shop;password=hunter2'), 'unsupported-database', 'Apache Derby is not supported'],
  [url('postgres://scott:hunter2@db/shop'), 'invalid-value', 'is not a JDBC URL'],
  [url('jdbc:mysql://db/shop;password=hunter2'), 'invalid-value', 'the JDBC URL is malformed'],
  [url('jdbc:postgresql://a,b/shop'), 'unsupported-option', 'several hosts'],
  [url('jdbc:mysql://db/shop?sslMode=sure'), 'invalid-value', '"sslMode" is not one of'],
  [url('jdbc:mysql://db/shop?trustCertificateKeyStoreUrl=file:a.jks'), 'unsupported-option', 'name PEM files'],
  [url('jdbc:postgresql://db/shop?sslrootcert=ca.pem'), 'missing-file', '"ca.pem"'],
  ['<url key="conf:/db/url"/>', 'missing-key', '"conf:/db/url"'],
  ['<dsName>jdbc/Shop</dsName>', 'missing-data-source', '"jdbc/Shop"'],
  ['<user>scott</user>', 'required-element', 'add a <url> or a <dsName>'],
])('%s is refused', async (pool, code, text) => {
  const diagnostics = await diagnose(lookUp(pool));
  expect(diagnostics).toMatchObject([{ severity: 'error', code, message: expect.stringContaining(text) }]);
  expect(diagnostics[0].message).not.toContain('hunter2');
});

test.each([
  [`<sql>SELECT '?'</sql><parameter type="CHAR" value="a"/>`, 'the SQL has 0 "?" but the statement has 1 <parameter>'],
  ['<sql>SELECT ?</sql><parameter type="TINYINT" value="128"/>', 'is not a valid TINYINT'],
  ['<sql>-- nothing</sql>', 'write a statement in <sql>'],
])('%s is refused', async (statement, text) => {
  expect(await diagnose(lookUp(LOCAL, statement))).toMatchObject([{ message: expect.stringContaining(text) }]);
});

test('a URL may come from a local entry, and an option without effect is named', async () => {
  const entry = '<localEntry key="db">jdbc:mysql://db/shop?useUnicode=true&amp;serverTimezone=UTC</localEntry>';
  expect(await diagnose(lookUp('<url key="db"/>') + entry)).toMatchObject([
    { severity: 'warning', message: '<pool>: "serverTimezone" has no effect here' },
  ]);
});

test('a value of the wrong type faults before the database is asked', async () => {
  const { send } = await deploy(lookUp(LOCAL, '<sql>SELECT ?</sql><parameter type="INTEGER" expression="//id"/>'));
  expect((await send('<id>1 OR 1=1</id>')).text).toContain('the value of an SQL parameter is not a valid INTEGER');
});

test.each([
  ['new new', 'Require to begin a new transaction, but a transaction already exist'],
  ['fault-if-no-tx', 'No active transaction. Require an active transaction'],
  ['new suspend fault-if-no-tx', 'No active transaction. Require an active transaction'],
  ['new commit commit', 'Unable to commit transaction'],
  ['rollback', 'Unable to rollback transaction'],
  ['suspend', 'Unable to suspend transaction'],
  ['resume', 'Unable to resume transaction'],
  ['new suspend new resume', 'Unable to resume transaction'],
])('the actions "%s" fault', async (actions, cause) => {
  const { send } = await deploy(flow(actions.replace(/\S+/g, '<transaction action="$&"/>')));
  expect(await send()).toMatchObject({ status: 500, text: expect.stringContaining(cause) });
});
