import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  expand,
  fileProperty,
  formatDiagnostic,
  packProject,
  projectFile,
  projectOf,
  systemProperty,
  unpackProject,
  vaultSecret,
} from './index.ts';

const of = (files) => projectOf(new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
const KEY = '-----BEGIN PRIVATE KEY-----\nhush-key\n-----END PRIVATE KEY-----';

const FILES = {
  'a.xml': '<sequence xmlns="http://ws.apache.org/ns/synapse" name="a"/>',
  '.env': 'REGION=hush-env',
  'conf/file.properties': 'host=hush-file',
  'conf/security/cipher-text.properties': 'old=[hush-cipher]',
  'conf/synapse.properties': `synapse.datasources.stock.url=jdbc:mysql://db/stock?password=hush-url
    synapse.datasources.stock.dsName=jdbc/Stock`,
  'conf/deployment.toml': `[mediation]
    synapse.enable_xpath_dom_failover = true
    synapse.global_timeout_interval = "2m"
    [synapse_properties]
    'synapse.commons.json.output.autoPrimitive' = false
    [system.parameter]
    stage = "test"
    "javax.net.ssl.keyStorePassword" = "hush-system"
    [keystore.primary]
    password = "hush-store"
    [secrets]
    token = "[hush-vault]"
    sealed = "${'QUJD'.repeat(86)}"
    [[datasource]]
    id = "Orders"
    url = "jdbc:postgresql://db/orders"
    username = "clerk"
    password = "hush-toml"
    driver = "org.postgresql.Driver"
    pool_options.maxActive = 5`,
  'data-sources/b.xml': `<datasource><name>Books</name><definition type="RDBMS"><configuration>
    <url>jdbc:mysql://db/books</url><password>hush-xml</password></configuration></definition></datasource>`,
  'keys/client.pem': KEY,
  'registry/config/store.jks': 'hush-jks',
};

afterEach(() => vi.unstubAllEnvs());

describe('settings', () => {
  it('have the names of synapse.properties', () => {
    expect(Object.fromEntries(of(FILES).settings)).toMatchObject({
      'synapse.xpath.dom.failover.enabled': 'true',
      'synapse.global_timeout_interval': '120000',
      'synapse.commons.json.output.autoPrimitive': 'false',
    });
  });

  it('give data sources from all three kinds of file', () => {
    const { dataSources } = of(FILES).server;
    expect(dataSources.map(({ names }) => names)).toEqual([
      ['stock', 'jdbc/Stock'],
      ['Orders', 'jdbc/Orders'],
      ['Books'],
    ]);
    expect(dataSources[1]).toMatchObject({
      driver: 'org.postgresql.Driver',
      user: 'clerk',
      properties: { maxActive: '5' },
    });
  });

  it('give system properties, which JAVA_OPTS overrides', () => {
    expect(systemProperty(of(FILES), 'stage')).toBe('test');
    vi.stubEnv('JAVA_OPTS', '-Xmx1g -Dstage="in use"');
    expect(systemProperty(of(FILES), 'stage')).toBe('in use');
  });

  it('are read in UTF-16 and Latin-1', () => {
    const { settings, diagnostics } = of({
      'conf/deployment.toml': Buffer.from('\uFEFF[synapse_properties]\r\na = "é"\r\n', 'utf16le'),
      'conf/synapse.properties': Buffer.from('b=é\r\n', 'latin1'),
    });
    expect(Object.fromEntries(settings)).toEqual({ a: 'é', b: 'é' });
    expect(diagnostics).toMatchObject([{ file: 'conf/synapse.properties', column: 3, code: 'guessed-encoding' }]);
  });

  it('are refused at the line of a mistake, which is not quoted', () => {
    const [line] = of({ 'conf/deployment.toml': '\npassword = hush' }).diagnostics.map(formatDiagnostic);
    expect(line).toMatch(/^conf\/deployment.toml:2:\d+ error malformed-toml/);
    expect(line).not.toContain('hush');
  });
});

describe('the published form', () => {
  const local = of(FILES);
  const secretsOf = (project) => [
    expand(project, project.server.dataSources[1].password).text,
    fileProperty(project, 'host'),
    vaultSecret(project, 'token'),
    projectFile(project, 'keys/client.pem')?.toString(),
  ];

  it('holds no secret', () => {
    const { files, ...rest } = JSON.parse(packProject(local).toString());
    expect(JSON.stringify(rest)).not.toContain('hush');
    expect(files.map(([name]) => name)).toEqual(['a.xml']);
    expect(secretsOf(unpackProject(packProject(local)))).toEqual([undefined, undefined, undefined, undefined]);
  });

  it('has a hash that does not depend on secrets', () => {
    const changed = Object.entries(FILES).map(([name, text]) => [name, text.replaceAll('hush', 'other')]);
    expect(of(Object.fromEntries(changed)).hash).toBe(local.hash);
    expect(unpackProject(packProject(local)).hash).toBe(local.hash);
  });

  it("is completed by a worker's own secret files", () => {
    const fetched = unpackProject(packProject(local), local.secrets);
    expect(secretsOf(fetched)).toEqual(['hush-toml', 'hush-file', 'hush-vault', KEY]);
    expect([vaultSecret(fetched, 'old'), vaultSecret(fetched, 'sealed')]).toEqual(['hush-cipher', undefined]);
  });

  it("is completed by a worker's environment", () => {
    vi.stubEnv('GANGLION_SECRET_ORDERS_PASSWORD', 'a');
    vi.stubEnv('GANGLION_SECRET_HOST', 'b');
    vi.stubEnv('GANGLION_SECRET_TOKEN', 'c');
    vi.stubEnv('GANGLION_SECRET_CLIENT_PEM', KEY);
    expect(secretsOf(unpackProject(packProject(local)))).toEqual(['a', 'b', 'c', KEY]);
  });

  it('opens in format 1', () => {
    const project = unpackProject(readFileSync(new URL('fixtures/packed-1.json', import.meta.url)));
    expect(project.definitions.map(({ element }) => element.local)).toEqual(['sequence']);
    expect(project.settings.get('synapse.global_timeout_interval')).toBe('5000');
  });

  it('is refused in a later format', () => {
    expect(() => unpackProject(Buffer.from('{"version":2}'))).toThrow(
      'the configuration was published in format 2, but this release reads format 1; upgrade it',
    );
  });
});

it('reads a mounted secret by its name, never by a path', () => {
  vi.stubEnv('GANGLION_SECRETS_DIR', new URL('fixtures', import.meta.url).pathname);
  expect(vaultSecret(of({}), 'packed-1.json', 'DOCKER')).toContain('"version"');
  expect(vaultSecret(of({}), '../pack.ts', 'FILE')).toBeUndefined();
});
