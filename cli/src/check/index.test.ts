import { join } from 'node:path';
import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { folderWith } from '@ganglion/shared/testing';
import { describe, expect, it, vi } from 'vitest';
import { check } from './index.ts';

async function run(definitions, format = 'json', others = []) {
  const folder = folderWith({
    'a.xml': `<definitions xmlns="http://ws.apache.org/ns/synapse">\n${definitions}\n</definitions>`,
  });
  const printed = { stdout: '', stderr: '' };
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text, done) => {
      printed[name] += text.replaceAll(`${folder}/`, '');
      done?.();
    }),
  );
  const paths = ['a.xml', ...others].map((name) => join(folder, name));
  const status = await check(paths, { format, dialect: 'wso2', limits: DEFAULT_LIMITS });
  for (const spy of spies) spy.mockRestore();
  return { status, ...printed };
}

const proxy = (steps, rest = '') => `<proxy name="P"><target><inSequence>${steps}</inSequence>${rest}</target></proxy>`;

describe('check', () => {
  it('prints no diagnostics for a sound configuration', async () => {
    expect(await run(proxy('<respond/>'))).toEqual({ status: 0, stdout: '{"diagnostics":[]}\n', stderr: '' });
  });

  it('exits with 0 for warnings', async () => {
    const { status, stdout } = await run('<sequence name="first"><sequence key="frist"/></sequence>');
    const message = '<sequence>: no sequence is named "frist"; did you mean "first"?';
    expect([status, JSON.parse(stdout).diagnostics]).toEqual([
      0,
      [{ severity: 'warning', file: 'a.xml', line: 2, column: 24, code: 'missing-sequence', message }],
    ]);
  });

  it('shows each mistake in its lines, then a summary', async () => {
    const { status, stdout } = await run('<sequence name="s">\n\t<lgo/>\n\t<ejb/><drop/><drop/>\n</sequence>', 'text');
    expect(status).toBe(1);
    expect(stdout).toBe(`a.xml:3:2 error unknown-mediator: <lgo>: there is no such mediator; did you mean "log"?
  2 | <sequence name="s">
  3 |   <lgo/>
    |   ^^^^
  4 |   <ejb/><drop/><drop/>

a.xml:4:2 error unsupported-mediator: <ejb>: calling an EJB is not supported; reach it over HTTP with <call>
  3 |   <lgo/>
  4 |   <ejb/><drop/><drop/>
    |   ^^^^
  5 | </sequence>

a.xml will not run as it is: 2 errors, 0 warnings
  Defines       sequence
  Mediators     drop ×2, lgo, ejb
  Will not run  mediator <ejb>
  Mistakes      unknown mediator

`);
  });

  it('gives one line for a wrong path, and still checks the others', async () => {
    const { status, stdout, stderr } = await run(proxy('<respond/>'), 'text', ['b.xml']);
    expect([status, stderr]).toEqual([2, 'ganglion: cannot read b.xml: no such file or directory\n']);
    expect(stdout).toContain('a.xml is ready to run');
  });
});

describe('traps', () => {
  const endpoint = '<endpoint><address uri="http://shop.example/"/></endpoint>';
  const send = `<send>${endpoint}</send>`;
  const answerIf = (test) => `<filter xpath="${test}"><respond/></filter>`;
  const split = (id, steps) =>
    `<iterate ${id} expression="//a"><target><sequence>${steps}</sequence></target></iterate>`;
  const join = (id, condition = '') =>
    `<outSequence><aggregate ${id}>${condition}<onComplete expression="//a"><send/></onComplete></aggregate></outSequence>`;
  const lossy = `<clone><target>${endpoint}</target><target><sequence><drop/></sequence></target></clone>`;
  const logsFaults = '<faultSequence><log/></faultSequence>';

  async function traps(definitions) {
    const { diagnostics } = JSON.parse((await run(definitions)).stdout);
    const found = diagnostics.filter(({ code }) => /never|silent/.test(code));
    return found.map(({ code, message }) => `${code} ${message.split(':')[0]}`);
  }

  it.each([
    [proxy('<log/>'), 'never-answers <inSequence>'],
    [`${proxy('<sequence key="s"/>')}<sequence name="s"><log/></sequence>`, 'never-answers <inSequence>'],
    [proxy(answerIf('//a')), 'never-answers <filter>'],
    [proxy('<switch source="//a"><case regex="b"><respond/></case></switch>'), 'never-answers <switch>'],
    [proxy(send, '<outSequence><log/></outSequence>'), 'never-answers <outSequence>'],
    [proxy(`${split('', '<log/>')}<respond/>`), 'never-answers <iterate>'],
    [proxy(send, logsFaults), 'silent-fault-handler <faultSequence>'],
    [`${proxy(send)}<sequence name="fault"><drop/></sequence>`, 'silent-fault-handler <sequence>'],
    [proxy(split('id="a"', send), join('id="b"')), 'join-never-completes <aggregate>'],
    [proxy(split('id="a"', send), join('')), 'join-never-completes <aggregate>'],
    [proxy(lossy, join('')), 'join-never-completes <target>'],
  ])('are found in %s', async (definitions, trap) => {
    expect(await traps(definitions)).toEqual([trap]);
  });

  it.each([
    proxy('<log/><drop/>'),
    proxy('<sequence key="{//a}"/>'),
    proxy(answerIf('//a') + answerIf('not(//a)')),
    proxy('<filter xpath="//a"><then><respond/></then><else><drop/></else></filter>'),
    proxy('<property name="FORCE_SC_ACCEPTED" value="true" scope="axis2"/>', logsFaults),
    proxy(send, '<faultSequence><makefault/><send/></faultSequence>'),
    proxy(split('id="a"', send), join('id="a"') + logsFaults),
    proxy(lossy, join('', '<completeCondition timeout="1"/>')),
    proxy(`<send><endpoint><recipientlist>${endpoint}</recipientlist></endpoint></send>`, join('')),
    `${proxy('<sequence key="s"/>')}<sequence name="s"><sequence key="s"/></sequence>`,
  ])('are not imagined in %s', async (definitions) => {
    expect(await traps(definitions)).toEqual([]);
  });
});
