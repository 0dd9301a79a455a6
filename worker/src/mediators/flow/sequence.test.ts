import { expect, test } from 'vitest';
import { answer, deploy, flow, problems } from '../../testing/index.ts';

test.each([
  ['{"step":"pack"}', 'packed'],
  ['{"step":"burn"}', 'Sequence named burn cannot be found'],
])('a key is looked up for each message: %s', async (request, served) => {
  const { send } = await deploy(`<sequence name="pack">${answer('packed')}</sequence>
    ${flow('<sequence key="{json-eval($.step)}"/>', answer('$1', '$ctx:ERROR_MESSAGE'))}`);
  expect((await send(request)).text).toBe(served);
});

test('onError applies only until its sequence ends', async () => {
  const { send } = await deploy(`
    <sequence name="guarded" onError="inner"><filter xpath="/*//now"><throwError type="A" errorMessage="a"/></filter></sequence>
    <sequence name="inner">${answer('inner')}</sequence>
    ${flow('<sequence key="guarded"/><throwError type="B" errorMessage="b"/>', answer('outer'))}`);
  expect([(await send('<now/>')).text, (await send('<later/>')).text]).toEqual(['inner', 'outer']);
});

test('a reference cannot have onError', async () => {
  expect(await problems(flow('<sequence key="main" onError="fault"/>'))).toEqual([
    'error conflicting-attributes: <sequence>: move "onError" to the sequence that "key" names',
  ]);
});
