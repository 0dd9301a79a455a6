import { expect, test } from 'vitest';
import { evaluate } from '../../testing/index.ts';

const took = (name) => `<property name="took" value="${name}"/>`;
const before = `<switch source="$trp:X-Zone">
  <case regex="eu">${took('exact')}</case>
  <case regex="eu.*|">${took('prefix')}</case>
  <default>${took('default')}</default>
</switch>`;

test.each([
  [{ 'X-Zone': 'eu' }, 'exact'],
  [{ 'X-Zone': 'eu-west' }, 'prefix'],
  [{ 'X-Zone': 'neutral' }, 'default'],
  [{}, 'default'],
])('%j takes the case %s', async (headers, expected) => {
  expect(await evaluate('$ctx:took', { before, headers })).toBe(expected);
});
