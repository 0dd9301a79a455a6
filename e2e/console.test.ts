import { join } from 'node:path';
import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { gate, startBackend } from './support/backends.ts';
import { useBrowser } from './support/browser.ts';
import { api, callTo, post, splitAndJoin, submit } from './support/flows.ts';
import { project, ROOT, start, startRedis } from './support/processes.ts';

const open = useBrowser();
const SCRIPT = '<script>window.ran=1</script><img src=x onerror=window.ran=1>';

const go = (page, view) => page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name: view }).click();
const shows = (locator, text) => eventually(async () => expect(await locator.innerText()).toMatch(text));

test("a worker's console sends a request, shows what a step did to it, and replays a dead letter", async () => {
  let isDown = true;
  const held = gate();
  const backend = await startBackend(async ({ url, body }, response) => {
    if (url === '/slow' && body.includes('2')) await held.opened;
    if (url === '/orders' && isDown) response.destroy();
    else response.setHeader('Content-Type', 'application/json').end(body);
  });
  const wrap = `<payloadFactory media-type="json"><format>{"wrapped":"$1"}</format>
    <args><arg evaluator="json" expression="$.note" literal="true"/></args></payloadFactory>`;
  const config = project(
    api('wrap', `${wrap}<respond/>`) +
      api(
        'orders',
        `<property name="FORCE_SC_ACCEPTED" value="true" scope="axis2"/>${callTo(`${backend.url}/orders`)}`,
      ) +
      api('batch', splitAndJoin(callTo(`${backend.url}/slow`))) +
      '<messageStore name="parcels"/>',
  );
  const flags = ['--redis', (await startRedis()).url, '--admin-token', 'open-sesame'];
  const [ingress, worker] = await Promise.all([
    start(['ingress', config, ...flags]),
    start(['worker', ...flags], { GANGLION_CAPTURE: 'true' }),
  ]);
  const page = await open(worker.adminUrl);
  const main = page.getByRole('main');

  await page.getByLabel('Admin token').fill('wrong');
  await page.keyboard.press('Enter');
  await shows(page.getByRole('alert'), 'That is not the token.');
  await page.getByLabel('Admin token').fill('open-sesame');
  await page.keyboard.press('Enter');

  await page.getByRole('link', { name: 'Send a request' }).click();
  await page.getByLabel('Method').selectOption('POST');
  await page.getByLabel('Body').fill(JSON.stringify({ note: SCRIPT }));
  await page.keyboard.press('Control+Enter');
  await shows(page.getByRole('region', { name: 'Response' }), `"wrapped": "${SCRIPT}"`);

  await page.getByRole('link', { name: 'Open its trace' }).click();
  const step = page.getByRole('complementary', { name: 'Selected step' });
  await page.getByRole('button', { name: /^POST \/wrap/ }).click();
  await shows(step, `:${worker.child.pid}`);
  await page.keyboard.press('ArrowDown');
  await shows(step.getByRole('heading'), 'payloadFactory');
  expect(await step.locator('pre del').allInnerTexts()).toEqual([`  "note": "${SCRIPT}"`]);
  expect(await step.locator('pre ins').allInnerTexts()).toEqual([`  "wrapped": "${SCRIPT}"`]);
  expect(await main.locator('script, img').count()).toBe(0);

  await go(page, 'Flows');
  await shows(page.getByRole('button', { name: /^payloadFactory/ }).getByTitle('1 run'), '1');

  expect((await post(`${ingress.url}/orders`, { note: SCRIPT, password: 'of-the-client' })).status).toBe(202);
  await go(page, 'Dead letters');
  await main.getByRole('link', { name: /<call>/ }).click();
  const letter = page.getByRole('region', { name: 'Dead letter' });
  await shows(letter, `"note": "${SCRIPT}",\n  "password": "********"`);
  isDown = false;
  await letter.getByRole('button', { name: 'Replay' }).click();
  await shows(main, 'No dead letters');
  await eventually(() => expect(backend.calls).toHaveLength(2));
  expect(JSON.parse(backend.calls[1].body)).toEqual({ note: SCRIPT, password: 'of-the-client' });
  expect(await page.evaluate('window.ran')).toBeUndefined();

  await submit(`${ingress.url}/batch`, [{ n: 1 }, { n: 2 }, { n: 3 }]);
  await go(page, 'Jobs');
  await shows(main, /running\s+2 of 3/);
  page.once('dialog', (dialog) => dialog.accept());
  await page.getByRole('button', { name: 'Cancel' }).click();
  await shows(main, 'cancelled');
  held.open();

  await go(page, 'Stores');
  await shows(main, /parcels\s+0 messages/);

  await go(page, 'Cluster');
  await shows(main, new RegExp(`:${ingress.child.pid}\\s+Ingress[^]*:${worker.child.pid}[^]*Worker`));
  await ingress.end('SIGTERM');
  await shows(main, /Ingresses\s+0/);
}, 120_000);

test('without capture no request is kept, and steps are counted once a diagram is open', async () => {
  const { url, adminUrl } = await start(['run', join(ROOT, 'configs/price-comparison')], { GANGLION_CAPTURE: 'false' });
  const send = async (submission) => {
    const response = await post(`${adminUrl}/api/requests`, submission);
    return [response.status, await response.json()];
  };
  expect(await send({ path: '/prices/kite' })).toMatchObject([200, { status: 200 }]);
  expect(await send({ path: `${url}/prices/kite` })).toEqual([
    400,
    {
      error:
        'it was not sent: "path" must begin with one "/", and have spaces and other special characters percent-encoded',
    },
  ]);
  expect(await send({ path: '/prices/kite', headers: [['A', 'two\nlines']] })).toMatchObject([400, {}]);
  expect((await fetch(adminUrl)).headers.get('Content-Security-Policy')).toMatch(
    /^default-src 'none'; script-src 'self';/,
  );

  const page = await open(adminUrl);
  const clone = page.getByRole('button', { name: /^clone/ });
  await shows(clone, /^clone\s+suppliers$/);
  await eventually(async () => {
    await (await fetch(`${url}/prices/kite`)).text();
    expect(await clone.innerText()).toMatch(/^clone\s+\d+\s+suppliers$/);
  });
  await go(page, 'Requests');
  await shows(page.getByRole('main'), 'Capture is off');
}, 120_000);
