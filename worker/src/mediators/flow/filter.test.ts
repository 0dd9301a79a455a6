import { expect, test } from 'vitest';
import { evaluate, mistakesIn } from '../../testing/index.ts';

const body = '{"tier":"gold","paid":false}';
const took = (name) => `<property name="took" value="${name}"/>`;

test.each([
  ['xpath="//paid"', 'then'],
  ['xpath="//absent"', 'else'],
  ['xpath="json-eval($.paid)"', 'else'],
  [`xpath="\${payload.tier == 'gold'}"`, 'then'],
  [`xpath="\${payload.absent > 1}"`, 'else'],
  ['source="//tier" regex="go.*"', 'then'],
  ['source="//tier" regex="go"', 'else'],
  ['source="$ctx:absent" regex=".*"', 'else'],
])('%s takes %s', async (condition, expected) => {
  const before = `<filter ${condition}><then>${took('then')}</then><else>${took('else')}</else></filter>`;
  expect(await evaluate('$ctx:took', { before, body })).toBe(expected);
});

test.each([
  [`<filter xpath="true()">${took('inline')}</filter>`, 'inline'],
  [`<filter xpath="false()">${took('inline')}</filter>`, 'null'],
  ['<filter xpath="false()"><then/><else sequence="named"/></filter>', 'named'],
])('%s leaves %s', async (before, expected) => {
  const definitions = `<sequence name="named">${took('named')}</sequence>`;
  expect(await evaluate('$ctx:took', { before, definitions })).toBe(expected);
});

test.each([
  ['<filter source="//a"/>', '"source" also needs "regex"'],
  ['<filter/>', 'add "xpath", or "source" and "regex"'],
])('%s is refused at load', async (mediator, expected) => {
  expect(await mistakesIn(mediator)).toEqual([`error: <filter>: ${expected}`]);
});
