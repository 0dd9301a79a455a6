import { fileURLToPath } from 'node:url';
import { folderWith } from '@ganglion/shared/testing';
import { expect, it, onTestFinished } from 'vitest';
import { ConfigurationError, start } from './index.ts';

const config = fileURLToPath(new URL('../starter', import.meta.url));
const quiet = { port: 0, adminPort: 0, log: { write() {} } };

it("serves with the command's defaults, the given limits and the given log", async () => {
  const logged = [];
  const log = { write: (_, text) => logged.push(text) };
  const server = await start({ ...quiet, config, log, host: undefined, limits: { bodyBytes: 4 } });
  onTestFinished(() => server.stop());
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await (await fetch(`${server.url}/shop/hello/Ada`)).json()).toEqual({ greeting: 'Hello, Ada' });
  expect((await fetch(`${server.url}/shop`, { method: 'POST', body: 'too long' })).status).toBe(413);
  expect(logged).toContain('greeting = Ada');
});

it('rejects with the diagnostics of a broken configuration', async () => {
  const broken = folderWith({
    'a.xml': '<sequence xmlns="http://ws.apache.org/ns/synapse" name="a"><lug/></sequence>',
  });
  const error = await start({ ...quiet, config: broken }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConfigurationError);
  expect(error.diagnostics).toMatchObject([{ code: 'unknown-mediator', line: 1 }]);
});

it('names what a role lacks', async () => {
  await expect(start(quiet)).rejects.toThrow('the role "run" needs "config"');
  await expect(start({ ...quiet, role: 'worker' })).rejects.toThrow('the role "worker" needs "redis"');
});
