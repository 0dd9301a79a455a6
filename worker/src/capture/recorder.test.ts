import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { CAPTURES, TALLIES } from '@ganglion/shared/state';
import { eventually, useRedis } from '@ganglion/shared/testing';
import { expect, test, vi } from 'vitest';
import { deploy, flow, startBackend } from '../testing/index.ts';
import { Counter, Recorder } from './index.ts';

const redis = useRedis();
const json = (format) => `<payloadFactory media-type="json"><format>${format}</format></payloadFactory>`;

async function capturing(definitions, { name = 'one', ...options } = {}) {
  const { send, host } = await deploy(definitions, options);
  const captures = host.state.use(CAPTURES);
  const recorder = new Recorder(captures, name, { ...DEFAULT_LIMITS, ...options.limits });
  const counter = new Counter();
  host.observers.push(recorder, counter);
  /** The latest request, once its first task and its answer are in. */
  const latest = () =>
    eventually(async () => {
      await recorder.flush();
      const request = await captures.get((await captures.list())[0].id);
      expect(request.status && request.tasks.some(({ parent }) => !parent)).toBe(true);
      return request;
    });
  return { send, host, captures, recorder, counter, latest };
}

const change = ({ payloads }, { before, after }) => [before, after].map(({ payload }) => payloads[payload].text);

test('a capture has what each step did, and a call lasts until its reply', async () => {
  const { url } = await startBackend((_, response) =>
    response.setHeader('Content-Type', 'application/json').end('[2]'),
  );
  const { send, latest } = await capturing(
    flow(`<enrich><source type="inline"><b xmlns=""/></source><target action="child" xpath="//a"/></enrich>
      <property name="colour" value="red"/><header name="X-Step" scope="transport" value="3"/>
      <call><endpoint><address uri="${url}"/></endpoint></call>`),
  );
  await send('<a/>');
  const { tasks, ...summary } = await latest();
  expect(summary).toMatchObject({ title: 'POST /services/Test', service: 'proxy:Test', status: 200, faults: 0 });
  const [task] = tasks;
  const [enrich, property, header, call] = task.steps;
  expect(task.steps.map(({ element }) => element)).toEqual(['enrich', 'property', 'header', 'call', 'respond']);
  expect(change(task, enrich)).toEqual(['<a/>', '<a><b/></a>']);
  expect(task.tables[property.before.properties]).not.toContainEqual(['colour', 'red']);
  expect(task.tables[property.after.properties]).toContainEqual(['colour', 'red']);
  expect(task.tables[header.after.headers]).toContainEqual(['X-Step', '3']);
  expect(change(task, call)).toEqual(['<a><b/></a>', '[2]']);
  expect(task.answer).toMatchObject({ status: 200, payload: { text: '[2]' } });
});

test("a proxy's endpoint is a step, and a local call is a part of its caller's request", async () => {
  const { send, latest, captures } = await capturing(
    `<proxy name="Test"><target><endpoint><address uri="local://localhost/services/Inner"/></endpoint></target></proxy>
    <proxy name="Inner"><target><inSequence><throwError type="T" errorMessage="no stock"/></inSequence></target></proxy>`,
  );
  await send();
  const { tasks, faults } = await latest();
  const [inner, outer] = tasks;
  expect(outer.steps).toMatchObject([{ element: 'endpoint', detail: 'local://localhost/services/Inner' }]);
  expect(inner).toMatchObject({ parent: { task: outer.id, step: 0 }, steps: [{ fault: 'no stock' }] });
  expect(faults).toBe(1);
  expect(await captures.list()).toHaveLength(1);
});

test('no credential is captured', async () => {
  vi.stubEnv('GANGLION_SECRET_SHOP', 'from-the-vault');
  const { send, latest } = await capturing(
    flow(`<property name="plain" expression="concat('x-', wso2:vault-lookup('shop'))"/>
      <payloadFactory><format><a xmlns="">$1</a></format><args><arg expression="$ctx:plain"/></args></payloadFactory>`),
  );
  const reply = await send(
    `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header><w:Security xmlns:w="urn:wsse">
      <w:UsernameToken><w:Username>ann</w:Username><w:Password Type="text">in-the-header</w:Password></w:UsernameToken>
    </w:Security></s:Header><s:Body><b/></s:Body></s:Envelope>`,
    {
      path: '/services/Test?api_key=in-the-query',
      headers: { 'Content-Type': 'text/xml', Authorization: 'in-the-clear', Cookie: 'a=in-the-jar' },
    },
  );
  expect(reply.text).toContain('x-from-the-vault');
  const captured = JSON.stringify(await latest());
  expect(captured).toContain('<a>x-********</a>');
  expect(captured).toContain('>ann<');
  expect(captured).not.toMatch(/from-the|in-the/);
});

test('of a large payload only the start is kept, and of bytes nothing', async () => {
  const { send, latest } = await capturing(
    flow('<enrich><source type="inline"><b xmlns=""/></source><target action="child" xpath="/*/*/a"/></enrich>'),
  );
  await send(`<a>${'<n>é</n>'.repeat(50_000)}</a>`);
  const [{ payloads }] = (await latest()).tasks;
  expect(payloads).toEqual([{ text: `<a>${'<n>é</n>'.repeat(3000)}`.slice(0, 16_384), extent: 'start' }]);

  await send(Buffer.from([0xff, 0, 1]), { headers: { 'Content-Type': 'application/octet-stream' } });
  expect((await latest()).tasks[0].payloads[0]).toEqual({ text: '', extent: 'none' });
});

test('beyond the rate, requests are served but not captured', async () => {
  const { send, captures } = await capturing(flow(json('{}')), { limits: { captureRate: 2 } });
  const now = vi.spyOn(performance, 'now').mockReturnValue(5000);
  for (let count = 0; count < 5; count++) expect((await send()).text).toBe('{}');
  expect(await captures.list()).toHaveLength(2);
  now.mockReturnValue(6000);
  await send();
  now.mockRestore();
  expect(await captures.list()).toHaveLength(3);
});

const SPLIT = `<proxy name="Test"><target><inSequence>
  <iterate expression="json-eval($.items)"><target><sequence>
    <filter source="json-eval($.n)" regex="777"><throwError type="T" errorMessage="unlucky"/></filter>
    <aggregate><completeCondition timeout="60"/><onComplete expression="json-eval($.n)">${json('{"joined":true}')}<respond/></onComplete></aggregate>
  </sequence></target></iterate>
</inSequence></target></proxy>`;
const items = (length) => JSON.stringify({ items: Array.from({ length }, (_, n) => ({ n })) });

test('a capture of 100,000 branches stays small, and has the fault and what follows the join', async () => {
  const { send, latest } = await capturing(SPLIT);
  await send(items(100_000));
  const request = await latest();
  const steps = request.tasks.flatMap((task) => task.steps);
  expect(JSON.stringify(request).length).toBeLessThan(DEFAULT_LIMITS.captureBytes);
  expect(request.tasks.length).toBeLessThan(20);
  expect(steps.filter(({ fault }) => fault)).toMatchObject([{ element: 'throwError', fault: 'unlucky' }]);
  expect(steps.slice(-2).map(({ element }) => element)).toEqual(['payloadFactory', 'respond']);
  expect(request.omitted).toBeGreaterThan(190_000);
});

test('on a cluster each branch names its worker, and the counts add up', async () => {
  const open = redis.deployment({ concurrency: 128 });
  const [one, two] = await Promise.all(
    ['one', 'two'].map(async (name) => capturing(SPLIT, { name, state: await open() })),
  );
  const configurations = new Set();
  one.host.observers.push({ onTask: ({ program }) => void configurations.add(program.id) });
  await one.send(items(1000));
  const { tasks } = await one.latest();
  const root = tasks.find(({ parent }) => !parent);
  const branches = tasks.filter(({ title }) => /^branch \d+ of 1000$/.test(title));
  expect(new Set(branches.map(({ worker }) => worker))).toEqual(new Set(['one', 'two']));
  expect(new Set(branches.map(({ parent }) => `${parent.task} ${parent.step}`))).toEqual(new Set([`${root.id} 0`]));

  const tallies = one.host.state.use(TALLIES);
  await Promise.all([one, two].map(({ counter }) => counter.flush(tallies)));
  const counted = Object.fromEntries(await tallies.read([...configurations][0]));
  expect(counted).toMatchObject({
    'proxy:Test': { runs: 1, faults: 0 },
    'proxy:Test/0/0/0/0/0/0': { runs: 1000, faults: 0 },
    'proxy:Test/0/0/0/0/0/0/0': { runs: 1, faults: 1 },
  });
});
