import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startBackend } from './support/backends.ts';
import { api, callTo, post, range, splitAndJoin } from './support/flows.ts';
import { project, ROOT, start, startCluster, startRedis } from './support/processes.ts';

test('two ingresses and three workers share a large split, and every client gets its own reply', async () => {
  const backend = await startBackend(({ body }, response) => {
    setTimeout(() => response.setHeader('Content-Type', 'application/json').end(body), 50);
  });
  const config = project(
    api('split', splitAndJoin(`<log level="custom"><property name="ran" value="here"/></log>${callTo(backend.url)}`)),
  );
  const { ingresses, workers, url } = await startCluster(config, (await startRedis()).url, {
    ingresses: 2,
    workers: 3,
  });

  const items = range(3000).map((n) => ({ n }));
  expect(await (await post(`${url}/split`, items)).json()).toEqual(items);
  expect(backend.calls).toHaveLength(3000);
  for (const worker of workers) expect(worker.output().match(/ran = here/g)?.length).toBeGreaterThanOrEqual(300);

  const requests = range(200).map((client) => range(1 + (client % 5)).map((n) => ({ client, n })));
  const replies = requests.map(async (request, client) =>
    (await post(`${ingresses[client % 2].url}/split`, request)).json(),
  );
  expect(await Promise.all(replies)).toEqual(requests);
}, 120_000);

const EXAMPLE = join(ROOT, 'configs/price-comparison');
const PRICES =
  '{"item":"kite","lowest":19.50,"offers":[{"supplier":"north","price":24.90,"days":2},{"supplier":"harbour","price":19.50,"days":6},{"supplier":"summit","price":22.00,"days":1}]}';

test('the price comparison runs in one process', async () => {
  const { url } = await start(['run', EXAMPLE]);
  expect(await (await fetch(`${url}/prices/kite`)).text()).toBe(PRICES);
});

test('a worker with no configuration runs the one that an ingress publishes', async () => {
  const redis = ['--redis', (await startRedis()).url];
  const [{ url }] = await Promise.all([start(['ingress', EXAMPLE, ...redis]), start(['worker', ...redis])]);
  expect(await (await fetch(`${url}/prices/kite`)).text()).toBe(PRICES);
});

test('two deployments share one Redis under different prefixes', async () => {
  const redis = await startRedis();
  const answering = (name) =>
    project(api('who', `<payloadFactory media-type="json"><format>"${name}"</format></payloadFactory><respond/>`));
  const [served, unserved] = await Promise.all([
    start(['run', answering('a'), '--redis', redis.url, '--prefix', 'a']),
    start(['ingress', answering('b'), '--redis', redis.url, '--prefix', 'b', '--reply-timeout-ms', '1500']),
  ]);
  expect(await (await fetch(`${served.url}/who`)).json()).toBe('a');
  expect((await fetch(`${unserved.url}/who`)).status).toBe(504);
  expect(
    redis
      .command('keys', '*')
      .split('\n')
      .filter((key) => !/^[ab]:/.test(key)),
  ).toEqual([]);
});
