import { expect, test } from 'vitest';
import { deploy, flow, startBackend } from '../../testing/index.ts';

test('each target gets its own address, action and idempotency key', async () => {
  const backend = await startBackend();
  const target = (name) =>
    `<target to="${backend.url}/${name}" soapAction="urn:${name}"><sequence><send/></sequence></target>`;
  const { send } = await deploy(
    `<proxy name="Test"><target><inSequence><clone>${target('a')}${target('b')}</clone></inSequence><outSequence><drop/></outSequence></target></proxy>`,
  );
  await send('<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body><x/></e:Body></e:Envelope>', {
    headers: { 'Content-Type': 'text/xml', SOAPAction: 'urn:x' },
  });
  expect(backend.calls.map(({ url, headers }) => `${url} ${headers.soapaction}`).sort()).toEqual([
    '/a "urn:a"',
    '/b "urn:b"',
  ]);
  expect(new Set(backend.calls.map(({ headers }) => headers['idempotency-key'])).size).toBe(2);
});

test('iterations repeats the target, within the limit on branches', async () => {
  const branch = `<payloadFactory media-type="json"><format>[$1]</format><args><arg expression="$ctx:CLONED_ITERATION_INDEX"/></args></payloadFactory>
    <aggregate><onComplete expression="json-eval($[0])"><respond/></onComplete></aggregate>`;
  const { send } = await deploy(
    flow(`<clone iterations="{json-eval($[0])}"><target><sequence>${branch}</sequence></target></clone>`),
  );
  expect((await send('[3]')).text).toBe('[1,2,3]');
  expect((await send('[99999999999]')).text).toContain('--max-branches');
});
