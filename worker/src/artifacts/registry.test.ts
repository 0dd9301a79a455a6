import { formatDiagnostic } from '@ganglion/shared/config';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { deploy, diagnose, flow } from '../testing/index.ts';

const NS = 'xmlns="http://ws.apache.org/ns/synapse"';
const say = (word) => `<payloadFactory media-type="text"><format>${word}</format></payloadFactory>`;
const problems = async (xml, files) => (await diagnose(xml, { files })).map(formatDiagnostic);

async function evaluate(expression, definitions, options) {
  const steps = `<property name="X-Value" scope="transport" expression="concat('[', ${expression}, ']')"/>`;
  const { send } = await deploy(definitions + flow(steps), options);
  return (await send()).headers.get('X-Value');
}

afterEach(() => vi.unstubAllEnvs());

describe('keys', () => {
  const files = {
    'registry/config/a/b.txt': 'config',
    'registry/config/a/b.txt.properties': 'owner=billing',
    'registry/governance/a/b.txt': 'governance',
    'registry/governance/a.collections.properties': 'shelf=top',
    'registry/governance/mi-resources/c.txt': 'resource',
    'registry/governance/shadowed': 'registry',
    'notes/d.txt': 'file',
  };
  const entries = '<localEntry key="shadowed">entry</localEntry><localEntry key="d" src="file:./notes/d.txt"/>';

  it.each([
    ['conf:/a/b.txt', 'config'],
    ['conf:a//x/../b.txt', 'config'],
    ['/_system/config/a/b.txt', 'config'],
    ['a/b.txt', 'governance'],
    ['resources:c.txt', 'resource'],
    ['conf:/a/b.txt@owner', 'billing'],
    ['conf:/a/b.txt/@owner', 'billing'],
    ['gov:/a@shelf', 'top'],
    ['shadowed', 'entry'],
    ['gov:shadowed', 'registry'],
    ['d', 'file'],
    ['gov:/../config/a/b.txt', ''],
    ['file:notes/d.txt', ''],
  ])('%s gives "%s"', async (key, value) => {
    expect(await evaluate(`get-property('registry', '${key}')`, entries, { files })).toBe(`[${value}]`);
  });

  it.each([
    ['wso2', '[a]'],
    ['apache', '[ a ]'],
  ])('hold the text of an entry as %s does', async (dialect, value) => {
    expect(await evaluate("get-property('k')", '<localEntry key="k"> a </localEntry>', { dialect })).toBe(value);
  });

  it('report a source that is absent or outside the project', async () => {
    const xml = '<localEntry key="a" src="file:notes/e.txt"/><localEntry key="b" src="file:../d.txt"/>';
    expect(await problems(xml, files)).toEqual([
      expect.stringMatching(/missing-file: .* no file "notes\/e.txt"; did you mean "notes\/d.txt"\?$/),
      expect.stringMatching(/missing-file: .*files outside it are not read$/),
    ]);
  });
});

describe('artifacts in resources', () => {
  it('run under their keys, also computed ones', async () => {
    const files = { 'registry/config/a.xml': `<sequence ${NS} name="other">${say('file')}</sequence>` };
    const entry = `<localEntry key="b"><sequence>${say('entry')}</sequence></localEntry>`;
    const { send } = await deploy(entry + flow('<sequence key="{//key}"/>'), { files });
    expect((await send('<key>conf:a.xml</key>')).text).toBe('file');
    expect((await send('<key>b</key>')).text).toBe('entry');
  });

  it('have their mistakes reported in their own file', async () => {
    expect(await problems('', { 'registry/config/a.xml': `<sequence ${NS}>\n<drpo/></sequence>` })).toEqual([
      'registry/config/a.xml:2:1 error unknown-mediator: <drpo>: there is no such mediator; did you mean "drop"?',
    ]);
  });

  it('are reported if malformed', async () => {
    expect(await problems('', { 'registry/config/a.xml': `<sequence ${NS}>` })).toEqual([
      expect.stringMatching(/^registry\/config\/a.xml:1:\d+ warning malformed-xml: it is read as text/),
    ]);
  });

  it('are not confused with data', async () => {
    expect(await problems('<localEntry key="a"><endpoint><url>x</url></endpoint></localEntry>')).toEqual([]);
  });
});

describe('mediators directly in <definitions>', () => {
  it('are the main sequence', async () => {
    const { send } = await deploy(`<sequence key="a"/><sequence name="a">${say('main')}</sequence><respond/>`);
    expect((await send('<a/>', { path: '/anywhere' })).text).toBe('main');
  });

  it('clash with a sequence named main', async () => {
    expect(await problems('<sequence name="main"/><drop/>')).toEqual([expect.stringContaining('duplicate-name')]);
  });
});

describe('injected settings', () => {
  const to = (uri) => `<endpoint name="e"><address uri="${uri}"/></endpoint>`;

  it.each([
    ['$SYSTEM:SHOP', 'missing-variable', 'the environment variable SHOP is not set'],
    ['$FILE:SHOP', 'missing-variable', 'add it there, or set GANGLION_SECRET_SHOP'],
    [`\${configs.SHOP}`, 'missing-variable', '"SHOP" has no value'],
    ["{wso2:vault-lookup('SHOP')}", 'missing-secret', 'set GANGLION_SECRET_SHOP'],
  ])('%s must have a value', async (setting, code, text) => {
    expect(await diagnose(to(setting))).toMatchObject([{ code, message: expect.stringContaining(text) }]);
    vi.stubEnv('SHOP', 'http://shop.example/');
    expect(await problems(to(setting), { 'conf/file.properties': 'SHOP=http://shop.example/' })).toEqual([]);
  });

  it('reach expressions', async () => {
    const files = { 'conf/file.properties': 'a=1', 'conf/deployment.toml': '[system.parameter]\nb=2', '.env': 'C=3' };
    const expression = "get-property('file', 'a'), get-property('system', 'b'), get-property('env', 'C')";
    expect(await evaluate(expression, '', { files })).toBe('[123]');
  });
});

it.each([
  [flow('<smooks/>'), 'unsupported-mediator', 'Smooks is not supported; use <xslt>'],
  [flow('<salesforce.query/>'), 'unsupported-connector', 'the salesforce connector is not supported'],
  ['<eventSource name="a"/>', 'unsupported-artifact', 'WS-Eventing is not supported'],
  ['<registry provider="com.example.Own"/>', 'unsupported-registry', 'com.example.Own'],
  [flow('<endpoint key="a"/>'), 'unknown-mediator', 'put it inside <send> or <call>'],
  ['<proxi name="a"/>', 'unknown-artifact', 'did you mean "proxy"?'],
])('refuses %s by name', async (xml, code, text) => {
  expect(await diagnose(xml)).toMatchObject([{ severity: 'error', code, message: expect.stringContaining(text) }]);
});
