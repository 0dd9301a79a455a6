import { expect, test } from 'vitest';
import { deploy, diagnose, flow, startBackend } from '../../testing/index.ts';

const sendTo = (url) => `<target><endpoint><address uri="${url}"/></endpoint></target>`;
const proxy = (splitter) =>
  `<proxy name="Test"><target><inSequence>${splitter}</inSequence><outSequence><drop/></outSequence></target></proxy>`;

test.each([
  ['expression="//i"', '<o><i>1</i><i>2</i></o>', ['<i>1</i>', '<i>2</i>']],
  [
    'expression="//i" preservePayload="true" attachPath="//o"',
    '<o><i>1</i><i>2</i><n/></o>',
    ['<o><n/><i>1</i></o>', '<o><n/><i>2</i></o>'],
  ],
  ['expression="json-eval($.i)"', '{"i":[1.50,12345678901234567890]}', ['1.50', '12345678901234567890']],
  [
    'expression="json-eval($.i)" preservePayload="true" attachPath="json-eval($.i)"',
    '{"n":0,"i":[1,2]}',
    ['{"n":0,"i":1}', '{"n":0,"i":2}'],
  ],
  [
    'expression="json-eval($.i)" preservePayload="true" attachPath="json-eval($.n)"',
    '{"n":0,"i":[1]}',
    ['{"n":1,"i":[]}'],
  ],
  ['expression="//i"', '<o/>', []],
])('%s splits %s', async (attributes, request, sent) => {
  const backend = await startBackend();
  const { send } = await deploy(proxy(`<iterate ${attributes}>${sendTo(backend.url)}</iterate>`));
  expect((await send(request)).status).toBe(202);
  expect(backend.calls.map(({ body }) => body).sort()).toEqual(sent);
});

test('sequential branches share the operation scope, and the parent keeps its payload', async () => {
  const append = `<property name="seen" scope="operation" expression="concat(get-property('operation', 'seen'), //i)"/>`;
  const { send } = await deploy(
    flow(`<iterate expression="//i" sequential="true" continueParent="true"><target><sequence>${append}</sequence></target></iterate>
      <property name="X-Seen" scope="transport" expression="get-property('operation', 'seen')"/>`),
  );
  const { headers, text } = await send('<o><i>a</i><i>b</i></o>');
  expect([headers.get('X-Seen'), text]).toEqual(['ab', '<o><i>a</i><i>b</i></o>']);
});

test.each([
  ['wso2', ['n = 1', 'n = 3']],
  ['apache', ['n = 1']],
])('under %s, the sequential branches that run around a faulty one are %j', async (dialect, ran) => {
  const branch = `<filter xpath="//i = 2"><sequence key="{'absent'}"/></filter><log level="custom"><property name="n" expression="//i"/></log>`;
  const { send, logs } = await deploy(
    flow(`<iterate expression="//i" sequential="true"><target><sequence>${branch}</sequence></target></iterate>`),
    { dialect },
  );
  expect((await send('<o><i>1</i><i>2</i><i>3</i></o>')).status).toBe(500);
  expect(logs.filter((line) => line.startsWith('n = '))).toEqual(ran);
});

test('something that is no array is not split', async () => {
  const { send } = await deploy(flow('<iterate expression="json-eval($.i)"><target><sequence/></target></iterate>'));
  expect((await send('{"i":{}}')).text).toContain('json-eval($.i) did not give a JSON array');
});

test('attachPath needs preservePayload', async () => {
  expect(
    await diagnose(flow('<iterate expression="//i" attachPath="//o"><target><sequence/></target></iterate>')),
  ).toMatchObject([{ message: '<iterate>: "attachPath" also needs preservePayload="true"' }]);
});
