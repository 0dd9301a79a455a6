import { bothAdapters, eventually, useRedis } from '@ganglion/shared/testing';
import { describe, expect, test } from 'vitest';
import { callTo, deploy, diagnose, flow, slots, startBackend, throttleWith } from '../../testing/index.ts';

const redis = useRedis();
const rule = (type, id, what) => `<p:Policy><t:ID t:type="${type}">${id}</t:ID><p:Policy>${what}</p:Policy></p:Policy>`;
const perHour = (count) => `<t:MaximumCount>${count}</t:MaximumCount><t:UnitTime>3600000</t:UnitTime>`;

async function heldBackend() {
  let open: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  const backend = await startBackend(async ({ body }, response) => {
    await opened;
    response.setHeader('Content-Type', 'application/json').end(body);
  });
  return { ...backend, open };
}

test.each([
  ['at once', slots(10)],
  ['an hour', throttleWith(rule('IP', 'other', `<t:Control><p:Policy>${perHour(10)}</p:Policy></t:Control>`))],
])(
  'with three workers, a throttle of 10 %s lets exactly 10 of 100 concurrent requests through',
  async (_, throttle) => {
    const backend = await heldBackend();
    const open = redis.deployment({ concurrency: 20 });
    const workers = await Promise.all(
      [1, 2, 3].map(async () => deploy(flow(throttle + callTo(backend.url)), { state: await open() })),
    );
    const statuses = [];
    const replies = Array.from({ length: 100 }, async (_, n) =>
      statuses.push((await workers[n % 3].send('{}')).status),
    );
    await eventually(() => expect(statuses.length + backend.calls.length).toBe(100));
    backend.open();
    await Promise.all(replies);
    expect(statuses).toEqual([...Array(90).fill(429), ...Array(10).fill(200)]);
  },
);

describe.each(bothAdapters())('$name', ({ open }) => {
  const JOIN = '<aggregate><onComplete expression="json-eval($)"><respond/></onComplete></aggregate>';

  test.each([
    ['a join answers', JOIN, 200],
    ['nothing answers', '<drop/>', 202],
  ])('a slot is held while a large split runs, and comes back when %s', async (_, ending, status) => {
    const backend = await heldBackend();
    const split = `<iterate expression="json-eval($)"><target><sequence>${callTo(backend.url)}${ending}</sequence></target></iterate>`;
    const { send } = await deploy(flow(slots(1) + split), { state: await open() });
    const reply = send(JSON.stringify(Array(40).fill({})));
    await eventually(() => expect(backend.calls).toHaveLength(40));
    expect((await send('[{}]')).status).toBe(429);
    backend.open();
    expect((await reply).status).toBe(status);
    await eventually(async () => expect((await send('[{}]')).status).toBe(status));
  });

  test('a slot comes back after an unhandled fault', async () => {
    const { send } = await deploy(flow(`${slots(1)}<sequence key="{'absent'}"/>`), { state: await open() });
    expect([(await send()).status, (await send()).status]).toEqual([500, 500]);
  });
});

test.each([
  [{ 'X-Forwarded-For': '192.0.2.7' }, 200],
  [{ 'X-Forwarded-For': '192.0.2.8, 192.0.2.7' }, 429],
  [{ 'X-Forwarded-For': '2001:db8::1' }, 429],
  [{ 'X-Forwarded-For': 'nonsense' }, 200],
  [{ 'X-Forwarded-For': '192.0.2.8', 'X-Forwarded-Host': 'Shop.Example.org:8443' }, 200],
  [{ 'X-Forwarded-For': '192.0.2.8', 'X-Forwarded-Host': 'badexample.org' }, 429],
])('the most particular rule decides for %o', async (headers, status) => {
  const rules =
    rule('IP', '192.0.2.1 - 192.0.2.99', '<t:Deny/>') +
    rule('IP', '2001:db8::/32', '<t:Deny/>') +
    rule('IP', '192.0.2.7', '<t:Allow/>') +
    rule('DOMAIN', '*.example.org', '<t:Allow/>');
  const { send } = await deploy(flow(throttleWith(rules)));
  expect((await send('{}', { headers })).status).toBe(status);
});

test('the older policy language limits a caller that it also allows', async () => {
  const old = `<p:All><t:ID t:type="IP">other</t:ID><p:ExactlyOne><p:All>${perHour(1)}</p:All><t:IsAllow>true</t:IsAllow></p:ExactlyOne></p:All>`;
  const { send } = await deploy(flow(throttleWith(old).replaceAll('MediatorThrottle', 'Throttle')));
  expect([(await send()).status, (await send()).status]).toEqual([200, 429]);
});

test.each([
  [rule('IP', '192.0.2', '<t:Allow/>'), '"192.0.2" is not an IP address, a range of them or "other"'],
  [rule('IP', 'other', ''), 'the rule for "other" needs <Allow>, <Deny> or a <MaximumCount>'],
  [rule('IP', 'other', perHour('many')), '<MaximumCount> holds "many", which is not a whole number'],
  [rule('ROLE', 'admin', '<t:Allow/>'), 'the type of the <ID> "admin" is ROLE; use IP or DOMAIN'],
])('check refuses %s', async (assertions, problem) => {
  expect(await diagnose(flow(throttleWith(assertions)))).toMatchObject([
    { code: 'invalid-policy', message: `<policy>: ${problem}` },
  ]);
});
