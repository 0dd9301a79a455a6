import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS, packProject, readProject, unpackProject } from '@ganglion/shared/config';
import { folderWith } from '@ganglion/shared/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compile } from '../../compiler/compile.ts';
import { deploy, diagnose, flow, startBackend } from '../../testing/index.ts';

const use = (properties = '') => `<class name="com.example.Probe">${properties}</class>`;
const property = (name, value) => `<property name="${name}" value="${value}"/>`;
const probe = (members) => ({ 'classes/com/example/Probe.ts': `export default class Probe { ${members} }` });
const showFault = `<payloadFactory><format><e xmlns="">$1: $2</e></format>
  <args><arg expression="$ctx:ERROR_MESSAGE"/><arg expression="$ctx:ERROR_DETAIL"/></args></payloadFactory><respond/>`;

describe('setters', () => {
  test('get the type that they declare', async () => {
    const files = {
      'Base.ts': 'export class Base { seen = []; setOn(on: boolean): void { this.seen.push(on) } }',
      'Probe.ts': `import { Base } from './Base.js';
        export class Probe extends Base {
          limit = 0;
          private ids?: number[];
          setRate(
            value: number,
          ) { this.seen.push(value) }
          setCode(value: string) { this.seen.push(value) }
          set big(value: bigint) { this.seen.push(value + 1n) }
          setRule(rule: XmlElement) { this.seen.push(rule.getAttribute('max')) }
          mediate(context) { context.setPayloadJSON([...this.seen, this.limit, this.ids]) }
        }`,
    };
    const values = { on: 'TRUE', rate: '1.5', code: '007', big: '9007199254740992', limit: '3', ids: '1,2' };
    const properties = Object.entries(values).map(([name, value]) => property(name, value));
    const { send } = await deploy(flow(use(`${properties.join('')}<property name="rule"><r max="9"/></property>`)), {
      files,
    });
    const { text, headers } = await send();
    expect(text).toBe('[true,1.5,"007",9007199254740993,"9",3,[1,2]]');
    expect(headers.get('Content-Type')).toMatch(/^application\/json/);
  });

  test('with an expression keep their value while an asynchronous mediate waits', async () => {
    const files = probe('id = 0; async mediate(c) { await new Promise(setImmediate); c.setPayloadJSON([this.id]) }');
    const { send } = await deploy(flow(use('<property name="id" expression="json-eval($.id)"/>')), { files });
    const replies = await Promise.all([1, 2, 3].map((id) => send(`{"id":${id}}`)));
    expect(replies.map(({ text }) => text)).toEqual(['[1]', '[2]', '[3]']);
  });
});

describe('mediate', () => {
  test('stops the message by giving false', async () => {
    const { send } = await deploy(flow(use()), { files: probe('async mediate() { return false }') });
    expect(await send()).toMatchObject({ status: 202, text: '' });
  });

  test('faults by throwing, and tells the flow but not the client why', async () => {
    const files = probe('mediate() { throw new Error("key 1234 refused") }');
    const handled = await deploy(flow(use(), showFault), { files });
    expect((await handled.send()).text).toBe(
      '<e>Error occured in the mediation of the class mediator: key 1234 refused</e>',
    );
    const { status, text } = await (await deploy(flow(use()), { files })).send();
    expect([status, text.includes('com.example.Probe failed'), text.includes('1234')]).toEqual([500, true, false]);
  });

  test('is not waited for without end', async () => {
    const files = probe('mediate() { return new Promise(() => {}) }');
    const { send } = await deploy(flow(use(), showFault), { files, limits: { classMs: 10 } });
    expect((await send()).text).toContain('it ran past the limit of 10 (--class-timeout-ms)');
  });
});

describe('the context', () => {
  const run = async (body, request, definitions = '') =>
    (await deploy(flow(use()) + definitions, { files: probe(`async mediate(c) { ${body} }`) })).send(request);

  test('keeps every digit of JSON', async () => {
    const json = '{"id":12345678901234567890,"rate":0.12345678901234567890123,"n":1.5}';
    expect((await run('c.setPayloadJSON(c.getPayloadJSON())', json)).text).toBe(json);
  });

  test('edits XML in place, and text stays text', async () => {
    const body = `const [first, second] = c.select('//o:item', { o: 'urn:o' });
      first.text = '<&>'; second.remove(); c.getPayloadXML().add('n', c.evaluate('count(//*[text()])')).setAttribute('a', '"')`;
    expect((await run(body, '<o xmlns="urn:o"><item>a</item><item>b</item></o>')).text).toBe(
      '<o xmlns="urn:o"><item>&lt;&amp;&gt;</item><n a="&quot;">1.0</n></o>',
    );
  });

  test('leaves a JSON payload JSON when it is read as XML', async () => {
    expect((await run(`c.select('//a')[0].text = 'x'; c.getPayloadXML().remove()`, '{"a": 1}')).text).toBe('{"a": 1}');
  });

  test('shares typed properties with a sequence, reads entries and sets headers', async () => {
    const definitions = `<localEntry key="desk">north</localEntry>
      <sequence name="next"><property name="n" expression="$ctx:n + 1" type="INTEGER"/></sequence>`;
    const body = `c.setProperty('n', 1); await c.runSequence('next'); c.setVariable('v', { n: c.getProperty('n') });
      c.setProperty('X-Desk', c.getEntry('desk'), 'transport'); c.setPayloadJSON(c.getVariable('v'))`;
    const { text, headers } = await run(body, '{}', definitions);
    expect([text, headers.get('X-Desk')]).toEqual(['{"n":2}', 'north']);
  });
});

describe('life cycle', () => {
  test('one instance is started before its first message, and stopped with the worker', async () => {
    const files = probe(`count = 0;
      async init({ log }) { await null; this.count = 10; this.log = log }
      destroy() { this.log.info('stopped at ' + this.count) }
      mediate(c) { c.setPayloadJSON([++this.count]) }`);
    let logs = [];
    onTestFinished(() => expect(logs).toContain('stopped at 12'));
    const deployment = await deploy(flow(use()), { files });
    logs = deployment.logs;
    expect([(await deployment.send()).text, (await deployment.send()).text]).toEqual(['[11]', '[12]']);
  });

  test('checking runs no init, and a failing one stops the deployment', async () => {
    const files = probe('init() { throw new Error("no licence") } mediate() {}');
    expect(await diagnose(flow(use()), { files })).toEqual([]);
    await expect(deploy(flow(use()), { files })).rejects.toThrow('com.example.Probe failed to start: no licence');
  });
});

describe('modules', () => {
  test("import each other, JSON, Node's modules and packages, and each version has its own", async () => {
    const version = (word) => ({
      'lib/word.json': JSON.stringify({ word }),
      'lib/index.js': `module.exports = { word: require('./word.json').word }`,
      'Probe.mts': `import { basename } from 'node:path'; import { version } from 'acorn';
        import { Mediator } from 'ganglion'; import { word } from './lib';
        enum Case { Upper = 'u' }
        export default class implements Mediator {
          mediate(c) { c.setPayloadJSON([basename('/a/' + word), Case.Upper, typeof version]) }
        }`,
    });
    for (const word of ['old', 'new']) {
      const { send } = await deploy(flow(use()), { files: version(word) });
      expect((await send()).text).toBe(`["${word}","u","string"]`);
    }
  });

  test('load from a published configuration whose folder is gone', async () => {
    const folder = folderWith({
      'one.xml': `<definitions xmlns="http://ws.apache.org/ns/synapse">${flow(use())}</definitions>`,
      'classes/Probe.ts': "export { Real as default } from '../real.ts'",
      'real.ts': 'export class Real { mediate(): void {} }',
    });
    const packed = packProject(await readProject(join(folder, 'one.xml')));
    rmSync(folder, { recursive: true });
    const { diagnostics } = await compile(unpackProject(packed), { dialect: 'wso2', limits: DEFAULT_LIMITS });
    expect(diagnostics).toEqual([]);
  });

  test.each([
    [
      {},
      'missing-class',
      /classes\/com\/example\/Probe\.ts, starting from: .* implements Mediator \{ setRate\(value: string\)/,
    ],
    [{ 'Probe.ts': 'export default class {\n  x = ;\n}' }, 'invalid-module', /Probe\.ts cannot be loaded: .*\(2:7\)/],
    [{ 'Probe.ts': 'export const x = 1' }, 'invalid-module', /must export the class, by default or as Probe/],
    [{ 'Probe.ts': "import './gone'" }, 'missing-module', /imports "\.\/gone", which is not in the project/],
    [{ 'Probe.ts': "import 'no-such-package'" }, 'missing-module', /"no-such-package", which is not installed/],
    [probe('rate = 0'), 'invalid-module', /has no method mediate\(\)/],
    [probe('setRates() {} mediate() {}'), 'unknown-property', /no method setRate\(\).*did you mean "setRates"/],
    [probe('rate = 0; mediate() {}'), 'invalid-value', /setting "rate": the value is not a number/],
  ])('mistake %# is reported at load', async (files, code, message) => {
    expect(await diagnose(flow(use(property('rate', 'high'))), { files })).toMatchObject([
      { severity: 'error', code, message: expect.stringMatching(message) },
    ]);
  });

  test('the module that a missing class shows does load', async () => {
    const definitions = flow(use(property('rate', '1')));
    const [, path, source] = /port it to (\S+), starting from: (.*)/.exec((await diagnose(definitions))[0].message);
    expect((await (await deploy(definitions, { files: { [path]: source } })).send('<a/>')).text).toBe('<a/>');
  });
});

test("an API's handler turns requests away and sees replies, and only true lets one by", async () => {
  const files = probe(`key = '';
    handleRequest(c) {
      if (c.getProperty('X-Key', 'transport') === this.key) return true;
      c.setPayloadJSON({ error: 'who?' });
      c.respond(401);
    }
    handleResponse(c) { c.setProperty('X-Seen', 'yes', 'transport'); return true }`);
  const backend = await startBackend();
  const { send } = await deploy(
    `<api name="A" context="/a">
      <resource><inSequence><send><endpoint><address uri="${backend.url}"/></endpoint></send></inSequence></resource>
      <handlers><handler class="com.example.Probe">${property('key', 'k')}</handler></handlers>
    </api>`,
    { files },
  );
  expect(await send('{}', { path: '/a' })).toMatchObject({ status: 401, text: '{"error":"who?"}' });
  expect((await send('{}', { path: '/a', headers: { 'X-Key': 'k' } })).headers.get('X-Seen')).toBe('yes');
  expect(backend.calls).toHaveLength(1);
});
