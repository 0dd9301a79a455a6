import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { deploy, diagnose, flow, installGroovy, script } from '../../testing/index.ts';

beforeAll(installGroovy);

const LANGUAGES = [
  {
    language: 'js',
    quote: `
      var order = mc.getPayloadJSON();
      mc.setProperty('X-Buyer', mc.getProperty('greeting') + ' ' + order.buyer, 'transport');
      mc.setPayloadJSON({ id: order.id, total: order.count * 3, to: mc.getTo().getAddress() });
      print('priced', order.buyer);
      order.count > 0;`,
    library: 'function shout(text) { return text.toUpperCase(); }',
    keyed: `function rename(mc) { mc.setPayloadXML(<name>{shout(mc.getPayloadXML().a.toString())}</name>); }`,
    remember: `mc.setPayloadJSON([typeof seen == 'undefined']); seen = 1;`,
    endless: `if (mc.getPayloadJSON().spin) { print('spinning'); while (true) {} }`,
    greedy: `if (mc.getPayloadJSON().grow) new ArrayBuffer(6e8);`,
    failing: `var a = 1;\nthrow new Error('no stock');`,
    broken: 'var a = 1;\nvar b = );',
  },
  {
    language: 'py',
    quote: `
      order = mc.getPayloadJSON()
      mc.setProperty('X-Buyer', mc.getProperty('greeting') + ' ' + order['buyer'], 'transport')
      mc.setPayloadJSON({'id': order['id'], 'total': order['count'] * 3, 'to': mc.getTo().getAddress()})
      print('priced', order['buyer'])
      order['count'] > 0`,
    library: 'def shout(text): return text.upper()',
    keyed: `
      from org.apache.synapse.util.xpath import SynapseXPath
      def rename(mc):
          mc.setPayloadXML('<name>' + shout(SynapseXPath('//a').stringValueOf(mc)) + '</name>')`,
    remember: `mc.setPayloadJSON(['seen' not in globals()]); seen = 1`,
    endless: `if mc.getPayloadJSON().get('spin'):\n  print('spinning')\n  while True: pass`,
    greedy: `if mc.getPayloadJSON().get('grow'): bytearray(600_000_000)`,
    failing: `a = 1\nraise ValueError('no stock')`,
    broken: 'a = 1\nb = )',
  },
  {
    language: 'rb',
    quote: `
      order = $mc.getPayloadJSON
      $mc.setProperty('X-Buyer', "#{$mc.get_property('greeting')} #{order['buyer']}", 'transport')
      $mc.setPayloadJSON({ id: order['id'], total: order['count'] * 3, to: $mc.getTo.getAddress })
      puts "priced #{order['buyer']}"
      order['count'] > 0`,
    library: 'def shout(text) = text.upcase',
    keyed: `
      require 'rexml/document'
      include REXML
      def rename(mc)
        reply = Document.new '<name/>'
        reply.root.text = shout(mc.getPayloadXML.root.elements[1].text)
        mc.setPayloadXML(reply)
      end`,
    remember: '$mc.setPayloadJSON([!$seen && !@seen && !defined?(SEEN)]); $seen = @seen = SEEN = 1',
    endless: `if $mc.getPayloadJSON['spin'] then puts 'spinning'; loop {} end`,
    greedy: `'x' * 600_000_000 if $mc.getPayloadJSON['grow']`,
    failing: `a = 1\nraise 'no stock'`,
    broken: 'a = 1\nb = )',
  },
  {
    language: 'groovy',
    quote: `
      def order = mc.payloadJSON
      mc.setProperty('X-Buyer', "\${mc.getProperty('greeting')} $order.buyer", 'transport')
      mc.setPayloadJSON([id: order.id, total: order.count * 3, to: mc.getTo().getAddress()])
      println "priced $order.buyer"
      order.count > 0`,
    library: 'def shout(text) { text.toUpperCase() }',
    keyed: `
      import groovy.util.XmlSlurper
      def rename(mc) {
        mc.setPayloadXML("<name>\${shout(new XmlSlurper().parseText(mc.getPayloadXML()).a.text())}</name>")
      }`,
    remember: `mc.setPayloadJSON([!binding.hasVariable('seen')]); seen = 1`,
    endless: `if (mc.payloadJSON.spin) { println 'spinning'; while (true) {} }`,
    greedy: 'if (mc.payloadJSON.grow) new byte[600_000_000]',
    failing: `def a = 1\nthrow new IllegalStateException('no stock')`,
    broken: 'def a = 1\ndef b = )',
  },
];

describe.each(LANGUAGES)('$language', ({ language, ...code }) => {
  const run = (text) => deploy(flow(`<property name="greeting" value="Dear"/>${script(text, language)}`));

  test('reads the payload, sets a property, builds a reply, and stops on false', async () => {
    const { send, logs } = await run(code.quote);
    const reply = await send('{"id":9007199254740993,"buyer":"Zoë 🍐","count":2}');
    expect(reply.text).toBe('{"id":9007199254740993,"total":6,"to":"/services/Test"}');
    expect(logs).toEqual(['priced Zoë 🍐']);
    expect((await send('{"id":1,"buyer":"Ann","count":1}')).headers.get('X-Buyer')).toBe('Dear Ann');
    expect(await send('{"id":1,"buyer":"Ann","count":0}')).toMatchObject({ status: 202, text: '' });
  });

  test('calls a function by key, with an included library', async () => {
    const { send } = await deploy(`
      <localEntry key="library"><![CDATA[${code.library}]]></localEntry>
      <localEntry key="main"><x xmlns=""><![CDATA[${code.keyed}]]></x></localEntry>
      ${flow(`<script language="${language}" key="main" function="rename"><include key="library"/></script>`)}`);
    expect((await send('<r><a>pen</a></r>')).text).toBe('<name>PEN</name>');
  });

  test("does not see an earlier message's variables", async () => {
    const { send } = await run(code.remember);
    expect([(await send('{}')).text, (await send('{}')).text]).toEqual(['[true]', '[true]']);
  });

  test('reports a syntax error at load, with its line', async () => {
    expect(await diagnose(flow(script(code.broken, language)))).toMatchObject([
      { severity: 'error', code: 'invalid-script', line: 2, message: expect.stringContaining('line 2 of the script') },
    ]);
  });

  test('faults with the error and its line', async () => {
    const { status, text } = await (await run(code.failing)).send();
    expect(status).toBe(500);
    expect(text).toContain(`executing the inlined ${language} script`);
    expect(text).toContain('no stock (line 2 of the script)');
  });

  test('an endless script faults only its own message', async () => {
    const { send, logs } = await run(code.endless);
    const endless = send('{"spin":true}');
    await vi.waitUntil(() => logs.includes('spinning'), 30_000);
    expect((await send('{"during":1}')).text).toBe('{"during":1}');
    expect(await endless).toMatchObject({ status: 500, text: expect.stringContaining('5000 (--script-timeout-ms)') });
    expect((await send('{"after":1}')).text).toBe('{"after":1}');
    expect(logs.filter((line) => line === 'spinning')).toHaveLength(1);
  });

  test('a script that outgrows its memory faults only its own message', async () => {
    const { send } = await run(code.greedy);
    expect(await send('{"grow":true}')).toMatchObject({
      status: 500,
      text: expect.stringContaining('--max-script-bytes'),
    });
    expect((await send('{"after":1}')).text).toBe('{"after":1}');
  });
});

test('a missing runtime is a load error that gives the command to install it', async () => {
  const empty = mkdtempSync(join(tmpdir(), 'groovy-'));
  vi.stubEnv('GROOVY_HOME', empty);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(empty, { recursive: true });
  });
  expect(await diagnose(flow(script('true', 'groovy')))).toMatchObject([
    { severity: 'error', code: 'missing-runtime', message: expect.stringContaining('run: mvn dependency:copy') },
  ]);
});
