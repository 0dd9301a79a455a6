import { expect, test } from 'vitest';
import { deploy, diagnose, flow, REPORT_ERROR } from '../../testing/index.ts';

test.each([
  ['', 'add "correlation" or single="true"'],
  ['single="false" last-message="//end"', 'add "correlation" or single="true"'],
  ['single="true" correlation="//id"', 'keep either single="true" or "correlation"'],
  ['single="true" last-message="//end"', 'keep either single="true" or "last-message"'],
  ['single="true" version="2.0"', '"2.0" is not one of 1.0, 1.1'],
])('<RMSequence %s/> is refused', async (attributes, text) => {
  expect(await diagnose(flow(`<RMSequence ${attributes}/>`))).toMatchObject([
    { severity: 'error', message: expect.stringContaining(text) },
  ]);
});

test('a message without the correlation faults', async () => {
  const { send } = await deploy(flow('<RMSequence correlation="//batch"/>', REPORT_ERROR));
  expect((await send('<order/>')).text).toBe('0: the correlation //batch has no value in this message');
});
