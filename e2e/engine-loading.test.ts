import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { endProcess, folderWith, freePort } from '@ganglion/shared/testing';
import { expect, onTestFinished, test } from 'vitest';

const COMMAND = fileURLToPath(new URL('../cli/bin/ganglion.js', import.meta.url));
const ENGINES = [
  'acorn',
  'ajv',
  'fontoxpath',
  'libxml2-wasm',
  'mysql2',
  'pg',
  'quickjs-emscripten',
  'saxon-js',
  'sucrase',
  'engines/xslt/closures',
  'ws-rm',
];

/** Asks the debugger, which knows every script that a process has loaded, however it was loaded. */
const REPORT_SCRIPTS = `
  import { writeFileSync } from 'node:fs';
  import { Session } from 'node:inspector';
  process.on('SIGUSR2', () => {
    const session = new Session();
    const urls = [];
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
    session.post('Debugger.enable');
    writeFileSync('scripts.txt', urls.join(' '));
    process.exit();
  });`;

/** The engines in a process that has served one request with these mediators. */
async function enginesLoadedFor(mediators, entry = '') {
  const cwd = folderWith({
    'report.mjs': REPORT_SCRIPTS,
    'synapse.xml': `<definitions xmlns="http://ws.apache.org/ns/synapse"><localEntry key="k"><![CDATA[${entry}]]></localEntry>
       <proxy name="Test"><target><inSequence>${mediators}<respond/></inSequence></target></proxy></definitions>`,
  });
  const port = await freePort();
  const flags = ['--port', `${port}`, '--admin-port', `${await freePort()}`];
  const child = spawn(process.execPath, ['--import', './report.mjs', COMMAND, 'run', 'synapse.xml', ...flags], {
    cwd,
    stdio: 'ignore',
  });
  onTestFinished(() => endProcess(child));
  const request = { method: 'POST', headers: { 'Content-Type': 'application/xml' }, body: '<a>1</a>' };
  const status = async () => (await fetch(`http://127.0.0.1:${port}/services/Test`, request)).status;
  await expect.poll(status).toBe(200);
  child.kill('SIGUSR2');
  await once(child, 'exit');
  // A file of the bundle names the modules in it, in comments.
  const modulesIn = (url) =>
    url.includes('/dist/bundle/') ? readFileSync(new URL(url), 'utf8').match(/^\/\/ .*/gm) : url;
  const scripts = readFileSync(join(cwd, 'scripts.txt'), 'utf8').split(' ').flatMap(modulesIn).join(' ');
  return ENGINES.filter((name) => scripts.includes(`/${name}/`));
}

const stylesheet = (select) => `<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/"><b><xsl:value-of select="${select}"/></b></xsl:template></xsl:stylesheet>`;

test('a configuration with no stylesheet, query, schema or script loads no engine', async () => {
  const mediators = `<property name="n" expression="//a + 1"/>
    <payloadFactory><format><b xmlns="">$1</b></format><args><arg expression="$ctx:n"/></args></payloadFactory>`;
  expect(await enginesLoadedFor(mediators)).toEqual([]);
});

test('Saxon is loaded only for a stylesheet that needs it', async () => {
  expect(await enginesLoadedFor('<xslt key="k"/>', stylesheet('a * 2'))).toEqual(['engines/xslt/closures']);
  expect(await enginesLoadedFor('<xslt key="k"/>', stylesheet('1 to 3'))).toContain('saxon-js');
});

test('an XML Schema loads its own engine alone', async () => {
  const schema = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"/></schema>';
  const mediator = '<validate><schema key="k"/><on-fail><drop/></on-fail></validate>';
  expect(await enginesLoadedFor(mediator, schema)).toEqual(['libxml2-wasm']);
});

test('an endpoint with enableRM loads WS-ReliableMessaging', async () => {
  const endpoint = '<endpoint><address uri="http://127.0.0.1:1"><enableRM/></address></endpoint>';
  expect(await enginesLoadedFor(`<filter xpath="false()"><call>${endpoint}</call></filter>`)).toEqual(['ws-rm']);
});
