import type { ServerResponse } from 'node:http';
import { bothAdapters } from '@ganglion/shared/testing';
import { describe, expect, test } from 'vitest';
import { address, deploy, flow, REPORT_ERROR, startBackend } from '../../testing/index.ts';

const API = `
  <api name="Stock" context="/stock"><resource uri-template="/{sku}"><inSequence>
    <payloadFactory media-type="json"><format>{"sku":"$1"}</format><args><arg expression="$ctx:uri.var.sku"/></args></payloadFactory>
    <respond/>
  </inSequence></resource></api>`;

describe.each(bothAdapters())('$name', ({ open }) => {
  test.each(['local://localhost/stock/7', 'local:///stock/7', 'local://stock/7'])(
    '%s answers, though its caller has the only place on the worker',
    async (uri) => {
      const limits = { concurrency: 1 };
      const { send } = await deploy(API + flow(`<call>${address(uri)}</call>`), { limits, state: await open(limits) });
      expect((await send()).text).toBe('{"sku":"7"}');
    },
  );
});

test("the endpoint's timeout applies", async () => {
  const held: ServerResponse[] = [];
  const { url } = await startBackend((_, response) => held.push(response));
  const timeout = '<timeout><duration>20</duration><responseAction>fault</responseAction></timeout>';
  const { send } = await deploy(
    `<proxy name="Slow"><target>${address(url)}</target></proxy>
     ${flow(`<call>${address('local://services/Slow', timeout)}</call>`, REPORT_ERROR)}`,
  );
  expect((await send()).text).toBe('101504: Send timeout');
  await expect.poll(() => held).toHaveLength(1);
  held[0]?.end();
});

test('a proxy that calls itself meets the recursion limit', async () => {
  const { send } = await deploy(flow(`<call>${address('local://services/Test')}</call>`), {
    limits: { recursion: 20 },
  });
  expect((await send()).text).toContain('local calls are nested deeper than the limit of 20 (--max-recursion)');
});
