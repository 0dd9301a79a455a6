import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { memoryState } from '@ganglion/shared/state';
import { eventually } from '@ganglion/shared/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { callTo, deploy, flow, startBackend } from '../testing/index.ts';
import { Host } from './host.ts';
import { Programs } from './programs.ts';
import { replay } from './replay.ts';

const iterate = (mediators, attributes = '') =>
  `<iterate expression="json-eval($)" ${attributes}><target><sequence>${mediators}</sequence></target></iterate>`;
const join = (timeout) =>
  `<aggregate><completeCondition timeout="${timeout}"/>
    <onComplete expression="json-eval($)"><log level="custom"><property name="joined" value="yes"/></log><respond/></onComplete>
  </aggregate>`;
const numbers = (length) => JSON.stringify(Array.from({ length }, (_, index) => index));

test('a fault handler that guards itself ends at the recursion limit', async () => {
  const { send } = await deploy(
    `<sequence name="again" onError="again"><sequence key="{'absent'}"/></sequence>${flow('<sequence key="again"/>')}`,
  );
  const { status, text } = await send();
  expect(status).toBe(500);
  expect(text).toContain('fault handlers ran more often than the limit of 1000 (--max-recursion)');
});

test('replaying a flow that ran out of time does not repeat the call that it had finished', async () => {
  onTestFinished(() => void vi.useRealTimers());
  const backend = await startBackend((_, response) => {
    vi.setSystemTime(Date.now() + 2 * DEFAULT_LIMITS.flowMs);
    response.setHeader('Content-Type', 'application/json').end('{}');
  });
  const { send, host, logs } = await deploy(
    flow(`${callTo(backend.url)}<log level="custom"><property name="after" value="call"/></log>`),
  );
  expect((await send('{}')).status).toBe(504);
  const { deadLetters } = host.state;
  const [{ id, step }] = await deadLetters.list(0, 1);
  expect(step).toMatch(/<log>$/);
  await replay(host.state, await deadLetters.get(id), undefined, DEFAULT_LIMITS);
  await eventually(() => expect(logs).toContain('after = call'));
  expect(backend.calls).toHaveLength(1);
});

test('a join timeout longer than any timer does not fire at once', async () => {
  const backend = await startBackend(({ body }, response) => {
    setTimeout(() => response.setHeader('Content-Type', 'application/json').end(body), Number(body) * 50);
  });
  const { send } = await deploy(flow(iterate(callTo(backend.url)) + join(9_999_999)));
  expect((await send('[0,1]')).text).toBe('[0,1]');
});

test('a long sequential split lets other requests in', async () => {
  const { send } = await deploy(flow(iterate(join(0), 'sequential="true"')));
  const order = [];
  await Promise.all([
    send(numbers(1000)).then(() => order.push('long')),
    new Promise(setImmediate).then(() => send('[1]')).then(() => order.push('short')),
  ]);
  expect(order).toEqual(['short', 'long']);
});

test('work that breaks off in a single process is answered and kept', async () => {
  const state = memoryState();
  vi.spyOn(state.flows, 'end').mockRejectedValueOnce(new Error('broken'));
  const { send, logs } = await deploy(flow(iterate('<drop/>')), { state });
  expect((await send('[1]')).status).toBe(500);
  expect(logs).toContain('work was interrupted: broken');
  expect(await state.deadLetters.count()).toBe(1);
});

test('a branch that is set aside does not run the join that it was keeping open', async () => {
  const state = memoryState();
  const consume = state.broker.consume.bind(state.broker);
  state.broker.consume = (handler) =>
    consume(async (delivery) => {
      if (delivery.work.branch?.index !== 39) return handler(delivery);
      const { flow } = delivery.work.branch.split.parent;
      await eventually(async () => expect(await state.flows.liveHolds(flow)).toBe(1));
      return handler({ ...delivery, repeated: true, poisoned: true });
    });
  const { send, logs } = await deploy(flow(iterate(join(60))), { state });
  expect((await send(numbers(40))).status).toBe(500);
  expect(logs).not.toContain('joined = yes');
});

test('reloading lets go of old configurations, but not of one that is in use', async () => {
  const programs = new Programs(new Host(memoryState(), { write() {} }, { limits: DEFAULT_LIMITS }));
  const blank = await programs.blank();
  const stopped = [];
  for (let version = 0; version < 12; version++) {
    await programs.makeCurrent({ ...blank, id: `v${version}`, onStart: [() => () => void stopped.push(version)] });
    if (version === 1) void programs.keepDuring(programs.current, new Promise(() => {}));
  }
  expect(stopped).toEqual([0, 2]);
  expect([programs.find('v0'), programs.find('v1')?.id]).toEqual([undefined, 'v1']);
});
