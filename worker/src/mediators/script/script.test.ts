import { describe, expect, test } from 'vitest';
import { deploy, diagnose, flow, script } from '../../testing/index.ts';

const SOAP = 'http://schemas.xmlsoap.org/soap/envelope/';
const envelope = (body, header = '') => `<s:Envelope xmlns:s="${SOAP}">${header}<s:Body>${body}</s:Body></s:Envelope>`;

async function reply(mediators, body = '{}', options = {}) {
  const { send } = await deploy(flow(mediators), options);
  return (await send(body, body.includes(SOAP) ? { headers: { 'Content-Type': 'text/xml' } } : {})).text;
}

describe('loading', () => {
  test.each([
    ['<script language="jh">1</script>', 'invalid-value', '"jh" is not one of js,'],
    ['<script language="js" function="f">1</script>', 'required-attribute', '"function" also needs "key"'],
    [script('mc.getPayloadJson()'), 'unknown-method', 'did you mean "getPayloadJSON"'],
    [script('new java.io.File("a")'), 'missing-class', 'the Java class java.io.File is not available'],
    [script('var a = <b></c>'), 'invalid-script', '</c> does not close <b>'],
  ])('%s is refused', async (mediator, code, message) => {
    expect(await diagnose(flow(mediator))).toMatchObject([
      { severity: 'error', code, message: expect.stringContaining(message) },
    ]);
  });

  test('a class that a library lacks is only a warning, since that function may never be called', async () => {
    const library = '<localEntry key="k">function mediate() {}\nfunction f() { java.io.File }</localEntry>';
    expect(await diagnose(`${library}${flow('<script language="js" key="k"/>')}`)).toMatchObject([
      { severity: 'warning', code: 'missing-class', message: expect.stringContaining('(line 2 of k)') },
    ]);
  });

  test('a dynamic key picks the script for each message', async () => {
    const { send } = await deploy(`
      <localEntry key="a">function mediate(mc) { mc.setPayloadXML('&lt;first/>') }</localEntry>
      <localEntry key="b">function mediate(mc) { mc.setPayloadXML('&lt;second/>') }</localEntry>
      <localEntry key="c">function other() {}</localEntry>
      ${flow('<script language="js" key="{//use}"/>')}`);
    expect((await send('<use>a</use>')).text).toBe('<first/>');
    expect((await send('<use>b</use>')).text).toBe('<second/>');
    expect((await send('<use>c</use>')).text).toContain('the script has no function named mediate');
    expect((await send('<use>d</use>')).text).toContain('no script has the key');
  });
});

describe('mc', () => {
  test.each([
    ['js', 'wso2', 'string 6'],
    ['js', 'apache', 'xml 6.0'],
    ['rhinoJs', 'wso2', 'xml 6.0'],
    ['nashornJs', 'wso2', 'object 6'],
  ])('%s under %s has the habits of its engine', async (language, dialect, expected) => {
    const code = "mc.setProperty('type', typeof mc.getPayloadXML()); mc.setProperty('n', 2 * 3)";
    const show = `<property name="n" expression="$ctx:n"/><enrich><source xpath="concat($ctx:type, ' ', $ctx:n)"/><target xpath="//a"/></enrich>`;
    expect(await reply(script(code, language) + show, '<a>x</a>', { dialect })).toBe(`<a>${expected}</a>`);
  });

  test('numbers keep digits that a double lacks', async () => {
    const body =
      '{"a":9007199254740993,"b":[9007199254740992,0.12345678901234567890123,1e999],"c":"12345678901234567"}';
    expect(await reply(script('mc.setPayloadJSON(mc.getPayloadJSON())'), body)).toBe(body);
  });

  test("a change to an object in a property is the next script's", async () => {
    const steps = [
      "var m = new java.util.HashMap(); mc.setProperty('m', m); m.put('n', 1)",
      "mc.getProperty('m').n++",
      "mc.setPayloadJSON([mc.getProperty('m').get('n')])",
    ];
    expect(await reply(steps.map((code) => script(code)).join(''))).toBe('[2]');
  });

  test("under Nashorn, a change to the payload's nodes is the message's", async () => {
    const code = "mc.getXpathResult('//b').selectSingleNode(mc.getPayloadXML()).setText('R&D')";
    expect(await reply(script(code, 'nashornJs'), '<a><b>x</b></a>')).toBe('<a><b>R&amp;D</b></a>');
  });

  test('addHeader takes a string, a DOM document or an AXIOM element', async () => {
    const code = `
      mc.addHeader(true, '<a xmlns="urn:h"/>');
      mc.addHeader(false, mc.parseXml('<b xmlns="urn:h"/>'));
      mc.addHeader(false, mc.getParsedOMElement(new java.io.ByteArrayInputStream('<c xmlns="urn:h"/>'.getBytes())));`;
    const blocks = Object.entries({ a: 1, b: 0, c: 0 }).map(
      ([name, flag]) => `<${name} xmlns="urn:h" s:mustUnderstand="${flag}"/>`,
    );
    expect(await reply(script(code, 'nashornJs'), envelope('<x/>'))).toContain(
      envelope('<x/>', `<s:Header>${blocks.join('')}</s:Header>`),
    );
  });

  test('a script can run a sequence, which may hold a script', async () => {
    const { send } = await deploy(`
      <sequence name="double">${script("mc.setProperty('n', mc.getProperty('n') * 2)")}</sequence>
      ${flow(
        script(`
          mc.setProperty('n', 3);
          for (var i = 0; i < 2; i++) mc.getSequence('double').mediate(mc);
          mc.setPayloadJSON([mc.getProperty('n'), mc.getSequence('other')]);`),
      )}`);
    expect((await send('{}')).text).toBe('[12,null]');
  });

  test('a payload that is not JSON is refused where it is set', async () => {
    expect(await reply(script("mc.setPayloadJSON('{broken')", 'rhinoJs'))).toContain('(line 1 of the script)');
  });

  test("an unreadable request is the client's fault, not the script's", async () => {
    const { send } = await deploy(flow(script('mc.getPayloadXML()')));
    expect((await send('<a>')).status).toBe(400);
  });
});

describe('isolation', () => {
  test('a change to a prototype is gone by the next message', async () => {
    const code =
      'mc.setPayloadJSON([{}.secret === undefined, [].map(String)]); Object.prototype.secret = [].__proto__.map = 1';
    const { send } = await deploy(flow(script(code)));
    expect([(await send('{}')).text, (await send('{}')).text]).toEqual(['[true,[]]', '[true,[]]']);
  });

  test('each message has random numbers of its own', async () => {
    const { send } = await deploy(flow(script('mc.setPayloadJSON([Math.random(), Math.random()])')));
    expect(new Set([...JSON.parse((await send('{}')).text), ...JSON.parse((await send('{}')).text)]).size).toBe(4);
  });

  test("the host's globals are not there", async () => {
    const code =
      "mc.setPayloadJSON(mc.getProperty.constructor('return [typeof process, typeof require, typeof fetch]')())";
    expect(await reply(script(code))).toBe('["undefined","undefined","undefined"]');
  });

  test('endless recursion faults, and the engine works afterwards', async () => {
    const { send } = await deploy(flow(script('function f() { f() } if (mc.getPayloadJSON().deep) f()')));
    expect((await send('{"deep":true}')).text).toMatch(/stack/);
    expect((await send('{}')).status).toBe(200);
  });

  test.each([
    ['a loop that catches', 'for (;;) try { for (;;); } catch (e) {}'],
    ['a regular expression', "/(a+)+b/.test('a'.repeat(60))"],
    ['a loop of sleeps', 'for (;;) java.lang.Thread.sleep(20)'],
  ])('%s ends at the deadline', async (_, code) => {
    expect(await reply(script(code), '{}', { limits: { scriptMs: 300 } })).toContain('300 (--script-timeout-ms)');
  });

  test('XML counts against the memory limit', async () => {
    const code = 'var a = <a>{"x".repeat(1e6)}</a>; for (;;) a.appendChild(a)';
    expect(await reply(script(code), '{}', { limits: { scriptBytes: 2e7 } })).toContain('--max-script-bytes');
  });
});

describe('a run that is started again', () => {
  const counted = (work) => `
    var before = [Math.random(), Date.now(), String(java.util.UUID.randomUUID())].join();
    mc.setProperty('runs', (mc.getProperty('runs') || 0) + 1);
    mc.setProperty('before', before);
    ${work};
    mc.setPayloadJSON([mc.getProperty('runs'), mc.getProperty('before') == before]);`;

  test('after a sleep, repeats no effect, and the sleep may outlast the deadline', async () => {
    const options = { limits: { scriptMs: 4000 } };
    expect(await reply(script(counted('java.lang.Thread.sleep(4100)')), '{}', options)).toBe('[1,true]');
  });

  test('in another process, repeats no effect', async () => {
    const busy = 'for (var end = Date.now() + 300; Date.now() < end; ) for (var i = 0; i < 1e5; i++);';
    expect(await reply(script(counted(busy)), '{}', { limits: { scriptMs: 30_000 } })).toBe('[1,true]');
  });
});
