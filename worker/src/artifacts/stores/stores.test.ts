import { STORES } from '@ganglion/shared/state';
import { eventually, useRedis } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import {
  deploy,
  diagnose,
  flow,
  loggingSequence,
  STORE_ONE_WAY,
  startBackend,
  storeWith,
} from '../../testing/index.ts';

const redis = useRedis();
const MOVER = { name: 'Mover', kind: 'forwarding', store: 'Orders', active: true };
const QUICK = { 'client.retry.interval': 1, 'max.delivery.attempts': 2 };

const bodies = ({ calls }) => calls.map(({ body }) => body);
const refusingFirst = () => startBackend(({ body }, response) => response.writeHead(body === '[1]' ? 503 : 200).end());
const sizes = async ({ host }) =>
  Object.fromEntries((await host.state.use(STORES).list([], [])).stores.map(({ name, size }) => [name, size]));

test('with three workers, 1,000 stored messages reach a backend that was down, in order and each once', async () => {
  let isUp = false;
  const received = [];
  const backend = await startBackend(({ body }, response) => {
    if (!isUp) return response.destroy();
    received.push(JSON.parse(body));
    response.end();
  });
  const open = redis.deployment();
  const definitions =
    storeWith('forwarding', { 'client.retry.interval': 20, 'max.delivery.attempts': -1 }, backend.url) +
    flow(`<iterate expression="json-eval($)" sequential="true" continueParent="true">
      <target><sequence>${STORE_ONE_WAY}</sequence></target></iterate>`);
  const workers = await Promise.all([1, 2, 3].map(async () => deploy(definitions, { state: await open() })));
  const orders = Array.from({ length: 1000 }, (_, n) => ({ n }));
  await workers[0].send(JSON.stringify(orders));
  await eventually(() => expect(backend.calls.length).toBeGreaterThan(2));
  expect(await sizes(workers[1])).toEqual({ Orders: 1000 });
  isUp = true;
  await eventually(async () => expect(await sizes(workers[1])).toEqual({}));
  expect(received).toEqual(orders);
  expect(new Set(backend.calls.map(({ headers }) => headers['idempotency-key'])).size).toBe(1000);
});

test('out of attempts, the processor deactivates and keeps the message until it is activated', async () => {
  let status = 503;
  const backend = await startBackend((_, response) => response.writeHead(status).end());
  const settings = {
    ...QUICK,
    'message.processor.fault.sequence': 'failed',
    'message.processor.deactivate.sequence': 'off',
  };
  const worker = await deploy(
    storeWith('forwarding', settings, backend.url) +
      loggingSequence('failed', '$axis2:HTTP_SC') +
      loggingSequence('off', 'json-eval($)') +
      flow(STORE_ONE_WAY),
  );
  await worker.send('[1]');
  await eventually(() => expect(worker.logs).toContain('off = [1]'));
  expect(worker.logs.filter((line) => line === 'failed = 503')).toHaveLength(2);
  const stores = worker.host.state.use(STORES);
  expect([await stores.isActive(MOVER), await sizes(worker)]).toEqual([false, { Orders: 1 }]);
  status = 200;
  await stores.setActive(MOVER, true);
  await eventually(async () => expect(await sizes(worker)).toEqual({}));
  expect(bodies(backend)).toEqual(['[1]', '[1]', '[1]']);
});

test.each([
  [{ 'max.delivery.drop': 'Enabled' }, {}],
  [{ 'max.deliver.drop': 'true' }, {}],
  [{ 'message.processor.failMessagesStore': 'Failed' }, { Failed: 1 }],
])('with %o a failing message makes way for the next', async (settings, left) => {
  const backend = await refusingFirst();
  const worker = await deploy(
    `${storeWith('forwarding', { ...QUICK, ...settings }, backend.url)}<messageStore name="Failed"/>${flow(STORE_ONE_WAY)}`,
  );
  for (const body of ['[1]', '[2]']) await worker.send(body);
  await eventually(async () => expect([bodies(backend), await sizes(worker)]).toEqual([['[1]', '[1]', '[2]'], left]));
});

test.each([
  ['stops', '<drop/>', 2, { Orders: 1 }],
  ['is absent', undefined, 1, {}],
])('a reply sequence that %s ends in deactivation', async (_, rest, calls, left) => {
  const backend = await startBackend();
  const settings = rest ? { ...QUICK, 'message.processor.reply.sequence': 'replied' } : QUICK;
  const worker = await deploy(
    storeWith('forwarding', settings, backend.url) +
      loggingSequence('replied', 'json-eval($)', rest) +
      flow('<store messageStore="Orders"/>'),
  );
  await worker.send('[1]');
  await eventually(async () =>
    expect([await worker.host.state.use(STORES).isActive(MOVER), await sizes(worker)]).toEqual([false, left]),
  );
  expect(backend.calls).toHaveLength(calls);
});

test('a reply sequence that calls on has taken the reply', async () => {
  const backend = await startBackend();
  const call = `<call><endpoint><http method="post" uri-template="${backend.url}/next"/></endpoint></call>`;
  const worker = await deploy(
    storeWith('forwarding', { ...QUICK, 'message.processor.reply.sequence': 'replied' }, backend.url) +
      loggingSequence('replied', 'json-eval($)', call) +
      flow('<store messageStore="Orders"/>'),
  );
  await worker.send('[1]');
  await eventually(async () => expect(await sizes(worker)).toEqual({}));
  expect(backend.calls.map(({ url }) => url)).toEqual(['/', '/next']);
});

test.each([
  [
    'with nowhere to go',
    storeWith('forwarding'),
    'Mover has no targetEndpoint, and the message no property target.endpoint',
  ],
  [
    'whose sampling sequence faults',
    `${storeWith('sampling', { sequence: 'broken' })}<sequence name="broken"><sequence key="{'absent'}"/></sequence>`,
    'Sequence named absent cannot be found',
  ],
])('a message %s becomes a dead letter', async (_, definitions, cause) => {
  const { send, host } = await deploy(definitions + flow(STORE_ONE_WAY));
  await send('[1]');
  await eventually(async () => expect(await host.state.deadLetters.list(0, 9)).toMatchObject([{ cause }]));
});

test('a failover processor moves messages to another store', async () => {
  const worker = await deploy(
    `${storeWith('failover', { 'message.target.store.name': 'Main' })}<messageStore name="Main"/>${flow(STORE_ONE_WAY)}`,
  );
  for (const body of ['[1]', '[2]']) await worker.send(body);
  await eventually(async () => expect(await sizes(worker)).toEqual({ Main: 2 }));
});

test('a resequencing processor waits for a missing number, and sets a repeated one aside', async () => {
  const settings = { seqNumXpath: '//n', nextEsbSequence: 'next', requiredInitMessages: 3 };
  const worker = await deploy(
    storeWith('resequencing', settings) + loggingSequence('next', '//n') + flow(STORE_ONE_WAY),
  );
  for (const n of [4, 2, 1]) await worker.send(`<n>${n}</n>`);
  await eventually(() => expect(worker.logs).toEqual(['next = 1', 'next = 2']));
  for (const n of [2, 3]) await worker.send(`<n>${n}</n>`);
  await eventually(() => expect(worker.logs).toEqual(['next = 1', 'next = 2', 'next = 3', 'next = 4']));
  expect(await worker.host.state.deadLetters.list(0, 9)).toMatchObject([{ cause: 'Mover is already past number 2' }]);
});

test('the message is stored even if the sequence before stops', async () => {
  const worker = await deploy(
    `<messageStore name="Orders"/><sequence name="halt"><drop/></sequence>${flow('<store messageStore="Orders" sequence="halt"/>')}`,
  );
  expect([(await worker.send('[1]')).text, await sizes(worker)]).toEqual(['[1]', { Orders: 1 }]);
});

test.each([
  ['<messageStore name="S" class="org.apache.synapse.message.store.impl.jms.JmsStore"/>', 'warning kept-in-redis'],
  [
    '<messageStore name="S" class="org.apache.synapse.message.store.impl.resequencer.ResequenceMessageStore"/>',
    'error unsupported-store',
  ],
  [
    '<messageStore name="S"/><messageProcessor name="P" messageStore="S" class="com.example.Mine"/>',
    'error unsupported-processor',
  ],
  [storeWith('sampling'), 'error required-element'],
  [storeWith('sampling', { sequence: 'absent' }), 'error missing-sequence'],
  [storeWith('forwarding', { 'message.processor.failMessagesStore': 'Absent' }), 'error missing-message-store'],
  [storeWith('forwarding', { interval: 'often' }), 'error invalid-value'],
  [storeWith('forwarding', { 'max.delivery.atempts': 3 }), 'warning no-effect'],
])('check reports %s', async (definitions, finding) => {
  expect((await diagnose(definitions)).map(({ severity, code }) => `${severity} ${code}`)).toEqual([finding]);
});
