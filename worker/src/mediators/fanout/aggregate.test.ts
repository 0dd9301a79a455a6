import { bothAdapters, eventually } from '@ganglion/shared/testing';
import { describe, expect, test } from 'vitest';
import { callTo, deploy, flow, startBackend } from '../../testing/index.ts';

const split = (selection, branch) =>
  `<iterate expression="${selection}"><target><sequence>${branch}</sequence></target></iterate>`;
const join = (attributes, condition = '') =>
  `<aggregate>${condition}<onComplete ${attributes}><respond/></onComplete></aggregate>`;

test('child merges objects, joins arrays and lists other values that meet', async () => {
  const { send } = await deploy(
    flow(split('json-eval($)', join('expression="json-eval($)" aggregateElementType="child"'))),
  );
  const { text } = await send(
    '[{"id":1,"tags":["a"],"stock":{"north":3}},{"id":2.50,"tags":["b"],"stock":{"south":4}}]',
  );
  expect(text).toBe('{"id":[1,2.50],"tags":["a","b"],"stock":{"north":3,"south":4}}');
});

test.each([
  ['wso2', '<all><b>1</b><b>2</b></all>'],
  ['apache', '<all><i><b>1</b><b>2</b></i></all>'],
])("under %s the first message's wrapper gives %s", async (dialect, joined) => {
  const wrapper = '<property name="w"><all xmlns=""/></property>';
  const { send } = await deploy(flow(wrapper + split('//i', join('expression="//b" enclosingElementProperty="w"'))), {
    dialect,
  });
  expect((await send('<o><i><b>1</b></i><i><b>2</b></i></o>')).text).toBe(joined);
});

describe.each(bothAdapters())('$name', ({ open }) => {
  test('a timeout completes the join without the branch that is still out', async () => {
    const held = [];
    const backend = await startBackend(({ body }, response) =>
      body === '1' ? held.push(response) : response.setHeader('Content-Type', 'application/json').end(body),
    );
    const definitions = flow(
      split('json-eval($)', callTo(backend.url)) +
        join('expression="json-eval($)"', '<completeCondition timeout="1"/>'),
    );
    const { send } = await deploy(definitions, { state: await open() });
    expect((await send('[1,2]')).text).toBe('[2]');
    await eventually(() => held[0].end());
  });

  test('correlateOn joins separate requests, by count or by time', async () => {
    const condition =
      '<correlateOn expression="//i"/><completeCondition timeout="2"><messageCount min="2" max="2"/></completeCondition>';
    const log = '<log level="custom"><property name="sum" expression="string(sum(//i))"/></log><drop/>';
    const definitions = flow(`<aggregate>${condition}<onComplete expression="//i">${log}</onComplete></aggregate>`);
    const { send, logs } = await deploy(definitions, { state: await open() });
    for (const n of [1, 2, 7]) expect((await send(`<i>${n}</i>`)).status).toBe(202);
    await eventually(() => expect(logs).toEqual(['sum = 3', 'sum = 7']));
  });
});
