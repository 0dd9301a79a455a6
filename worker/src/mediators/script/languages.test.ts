import { folderWith } from '@ganglion/shared/testing';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { deploy, diagnose, flow, installGroovy, script } from '../../testing/index.ts';
import { SCRIPT_SAMPLES } from '../../testing/script-samples.ts';

beforeAll(installGroovy);

describe.each(SCRIPT_SAMPLES)('$language', ({ language, ...code }) => {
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
  vi.stubEnv('GROOVY_HOME', folderWith());
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await diagnose(flow(script('true', 'groovy')))).toMatchObject([
    { severity: 'error', code: 'missing-runtime', message: expect.stringContaining('run: mvn dependency:copy') },
  ]);
});
