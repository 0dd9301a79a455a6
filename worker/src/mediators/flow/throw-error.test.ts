import { expect, test } from 'vitest';
import { answer, deploy, flow } from '../../testing/index.ts';

test("it replaces an earlier fault's code and message", async () => {
  const { send } = await deploy(`
    <sequence name="again"><throwError type="SECOND" errorMessage="{concat('after ', $ctx:ERROR_CODE)}"/></sequence>
    ${flow(
      '<sequence onError="again"><throwError type="FIRST" errorMessage="first"/></sequence>',
      answer('$1: $2', '$ctx:ERROR_CODE', '$ctx:ERROR_MESSAGE'),
    )}`);
  expect((await send()).text).toBe('SECOND: after FIRST');
});
