import { expect, test } from 'vitest';
import { answer, deploy, startBackend } from '../../testing/index.ts';

test('the out path sees a response, and nothing after loopback runs, even after a call', async () => {
  const { url } = await startBackend();
  const { send, logs } = await deploy(`<proxy name="Test"><target>
    <inSequence><loopback/><log level="custom"><property name="after" value="1"/></log></inSequence>
    <outSequence><in>${answer('in')}</in><call><endpoint><address uri="${url}"/></endpoint></call></outSequence>
  </target></proxy>`);
  expect((await send()).status).toBe(202);
  expect(logs).toEqual([]);
});

test('in main it runs main again, as a response', async () => {
  const { send } = await deploy(`<sequence name="main"><in><loopback/></in><out>${answer('out')}</out></sequence>`);
  expect((await send()).text).toBe('out');
});

test('on a response it only stops', async () => {
  const { send } = await deploy('<sequence name="main"><loopback/><respond/></sequence>');
  expect(await send()).toMatchObject({ status: 202, text: '' });
});
