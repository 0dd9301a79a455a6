import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../../testing/index.ts';
import { attributeOf } from '../../xml/index.ts';
import { DEFAULT_LIMITS, findFile, formatDiagnostic, ProjectError, projectFile, readProject } from '../index.ts';

const NS = 'xmlns="http://ws.apache.org/ns/synapse"';
const sequence = (name, inside = '<drop/>') => `<sequence ${NS} name="${name}">${inside}</sequence>`;
const entry = (src) => `<localEntry ${NS} key="k" src="${src}"/>`;
const item = (file, path, properties = '') =>
  `<item><file>${file}</file><path>${path}</path><properties>${properties}</properties></item>`;

const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([n, text]) => [n, Buffer.from(text)])));
const read = (files, path = '.', limits = {}) =>
  readProject(join(folderWith(files), path), { ...DEFAULT_LIMITS, ...limits });
const names = ({ definitions }) => definitions.map(({ element }) => attributeOf(element, 'name'));
const problems = ({ diagnostics }) =>
  diagnostics.map((each) => formatDiagnostic(each).replace(/^.*ganglion-\w+\//, ''));
const resource = (project, key) => projectFile(project, project.registry.get(key).file).toString();

describe('a single file', () => {
  it('takes its settings, its registry and what it refers to, and nothing else', async () => {
    const project = await read(
      {
        'synapse.xml': `<definitions ${NS}>${entry('file:my%20xslt/a.xsl')}${sequence('s', '<class name="a.Tax"/>')}</definitions>`,
        'my xslt/a.xsl': '<stylesheet><include href="../lib/b.xsl"/></stylesheet>',
        'lib/b.xsl': '<stylesheet/>',
        'modules/Tax.ts': "import { rate } from './rates.js';",
        'modules/rates.ts': 'export const rate = 1;',
        'registry/config/limits.xml': '<limits/>',
        'conf/synapse.properties': 'a=1',
        'conf/user-mgt.xml': '<password>x</password>',
        'other.xml': sequence('other'),
        'photos/cat.xml': '<cat/>',
      },
      'synapse.xml',
    );
    expect([...project.files.keys()]).toEqual([
      'lib/b.xsl',
      'modules/Tax.ts',
      'modules/rates.ts',
      'my xslt/a.xsl',
      'registry/config/limits.xml',
      'synapse.xml',
    ]);
    expect(names(project)).toEqual([undefined, 's']);
    expect(project.settings.get('a')).toBe('1');
    expect(findFile(project, 'Tax.ts').name).toBe('modules/Tax.ts');
  });

  it('reads the folder that its <registry> names', async () => {
    const registry = `<registry ${NS}><parameter name="root">file:./store/</parameter></registry>`;
    const project = await read({ 'a.xml': registry, 'store/x/note': 'hello' }, 'a.xml');
    expect(resource(project, 'gov:/x/note')).toBe('hello');
  });

  it('is refused if it is not a configuration', async () => {
    expect(problems(await read({ 'pom.xml': '<project/>' }, 'pom.xml'))).toEqual([
      expect.stringContaining('pom.xml:1:1 error not-a-configuration'),
    ]);
  });
});

describe('a folder', () => {
  it("mistakes no other tool's file for a definition", async () => {
    const project = await read({
      'flows/a.xml': sequence('a'),
      'pom.xml': '<project/>',
      'shop.xml': '<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"/>',
      'test/a.xml': `<unit-test><artifacts>${sequence('inTest')}</artifacts></unit-test>`,
      'data/half.xml': '<open>',
      'a.test.yaml': 'tests: []',
      'registry/governance/held.xml': sequence('held'),
      'target/a.xml': sequence('built'),
      'node_modules/x/a.xml': sequence('installed'),
      '.git/a.xml': sequence('hidden'),
    });
    expect([names(project), problems(project)]).toEqual([['a'], []]);
    expect(project.files.has('pom.xml')).toBe(false);
  });

  it('reports what was meant as configuration but cannot be read as such', async () => {
    const files = {
      'api/a.xml': '<api>\n<open></api>',
      'b.xml': '<proxy name="b"/>',
      'data-services/c.dbs': '<data/>',
    };
    expect(problems(await read(files))).toEqual([
      expect.stringMatching(/^api\/a.xml:2:\d+ error malformed-xml/),
      expect.stringContaining('b.xml:1:1 error wrong-namespace'),
      expect.stringContaining('c.dbs:1:1 error unsupported-data-service'),
    ]);
  });

  it('reads Integration Studio modules, with their registry descriptors', async () => {
    const project = await read({
      'Configs/src/main/synapse-config/sequences/a.xml': sequence('a'),
      'Registry/artifact.xml': `<artifacts><artifact type="registry/resource">
        ${item('held.xml', '/_system/config/flows', '<property key="owner" value="billing"/>')}
        <collection><directory>texts</directory><path>/_system/governance/words/</path></collection>
        ${item('gone.txt', '/_system/config')}
      </artifact></artifacts>`,
      'Registry/held.xml': sequence('held'),
      'Registry/texts/en/hello': 'hello',
    });
    expect(names(project)).toEqual(['a']);
    expect(project.registry.get('conf:/flows/held.xml').properties.get('owner')).toBe('billing');
    expect(resource(project, 'gov:/words/en/hello')).toBe('hello');
    expect(problems(project)).toEqual(['Registry/artifact.xml:4:9 warning missing-file: there is no file "gone.txt"']);
  });

  it('reads a Micro Integrator 4 project', async () => {
    const project = await read({
      'src/main/wso2mi/artifacts/sequences/a.xml': sequence('a'),
      'src/main/wso2mi/resources/json/a.json': '1',
      'src/main/wso2mi/resources/registry/conf/b.txt': '2',
      'src/test/resources/a.xml': sequence('a'),
    });
    expect(names(project)).toEqual(['a']);
    expect([resource(project, 'gov:/mi-resources/json/a.json'), resource(project, 'conf:/b.txt')]).toEqual(['1', '2']);
  });

  it('has the same hash wherever it lies, and another once a file or its name changes', async () => {
    const hashes = await Promise.all(
      [
        { 'a.xml': sequence('a') },
        { 'a.xml': sequence('a') },
        { 'b.xml': sequence('a') },
        { 'a.xml': sequence('b') },
      ].map(async (files) => (await read(files)).hash),
    );
    expect(hashes.map((hash) => hashes.indexOf(hash))).toEqual([0, 0, 2, 3]);
  });

  it('names files from the working folder, and lists the folders to watch', async () => {
    const root = folderWith({ 'api/a.xml': sequence('a'), 'node_modules/x': '' });
    const { definitions, watchPaths } = await readProject(relative('.', root));
    expect(definitions[0].locate(definitions[0].element).file).toBe(relative('.', join(root, 'api/a.xml')));
    expect(watchPaths).toEqual([root, join(root, 'api')]);
  });
});

describe('an archive', () => {
  const app = zip({
    'artifacts.xml': '<artifacts><artifact type="carbon/application"/></artifacts>',
    'a_1.0.0/artifact.xml': '<artifact type="synapse/sequence"><file>a-1.0.0.xml</file></artifact>',
    'a_1.0.0/a-1.0.0.xml': sequence('a'),
    'r_1.0.0/registry-info.xml': `<resources>${item('held.xml', '/_system/governance/flows')}</resources>`,
    'r_1.0.0/resources/held.xml': sequence('held'),
  });

  it.each(['app.car', '.'])('is read as %s', async (path) => {
    const project = await read({ 'app.car': app }, path);
    expect([names(project), problems(project)]).toEqual([['a'], []]);
    expect(resource(project, 'gov:/flows/held.xml')).toBe(sequence('held'));
  });

  it('may hold others', async () => {
    expect(names(await read({ 'all.car': zip({ 'dependencies/app.car': app }) }))).toEqual(['a']);
  });

  it.each([
    [zip({ '../a.xml': 'x' }), 'its entry "../a.xml" points outside it'],
    [zip({ 'a.xml': ' '.repeat(200_000) }), 'it unpacks to more than the limit of 100000 (--max-project-bytes)'],
    ['not a zip', 'invalid zip data'],
  ])('is refused if unsound (%#)', async (bytes, reason) => {
    expect(problems(await read({ 'app.car': bytes }, 'app.car', { projectBytes: 100_000 }))).toEqual([
      `app.car:1:1 error invalid-archive: the archive cannot be opened: ${reason}`,
    ]);
  });
});

describe('the bounds of a project', () => {
  it('hold against paths and links', async () => {
    const root = folderWith({ 'outside.xml': '<private/>', 'app/a.xml': entry('file:../outside.xml') });
    writeFileSync(join(root, 'app/b.xml'), entry(`file://${root}/outside.xml`));
    symlinkSync('../outside.xml', join(root, 'app/link.xml'));
    symlinkSync('.', join(root, 'app/loop'));
    const project = await readProject(join(root, 'app'));
    expect([...project.files.keys()]).toEqual(['a.xml', 'b.xml']);
    expect(problems(project)).toEqual([expect.stringContaining('app/link.xml:1:1 error outside-project')]);
  });

  it.each([
    ['nowhere', {}, /^cannot read .*nowhere: no such file or directory$/],
    ['empty', {}, /empty holds no Synapse configuration/],
    ['.', { projectFiles: 2 }, /holds more than the limit of 2 \(--max-project-files\)/],
    ['.', { projectBytes: 9 }, /holds more than the limit of 9 \(--max-project-bytes\)/],
  ])('give one plain line for %s %o', async (path, limits, message) => {
    const error = await read({ 'a.xml': sequence('a'), 'empty/pom.xml': '<project/>' }, path, limits).catch((e) => e);
    expect(error).toBeInstanceOf(ProjectError);
    expect(error.message).toMatch(message);
  });
});

describe('a file as people save it', () => {
  const text = sequence('Tromsø', '\r\n<drop/>');

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['declared Latin-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1')],
  ])('is read in %s', async (_, bytes) => {
    expect(names(await read({ 'a.xml': bytes }))).toEqual(['Tromsø']);
  });

  it('is refused at the character if its encoding is not declared', async () => {
    expect(problems(await read({ 'a.xml': Buffer.from(`\r\n${text}`, 'latin1') }))).toEqual([
      expect.stringContaining('a.xml:2:62 error malformed-xml: this character is not UTF-8'),
    ]);
  });
});

it("downloads a local entry's source, unless told to skip that", async () => {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(url === '/a.xml' ? 200 : 404).end('<a/>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const base = `http://127.0.0.1:${server.address().port}`;
  const root = folderWith({ 'a.xml': entry(`${base}/a.xml`), 'b.xml': entry(`${base}/b.xml`) });
  await readProject(root, DEFAULT_LIMITS, 'skip');
  expect(asked).toEqual([]);
  const project = await readProject(root);
  expect(projectFile(project, `${base}/a.xml`).toString()).toBe('<a/>');
  expect(problems(project)).toEqual([expect.stringMatching(/^b.xml:1:1 error missing-file: .* answered 404$/)]);
});
