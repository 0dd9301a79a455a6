import { expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const URL = 'http://me@shop.test:8080/v1/a%2Fb?x=1%262&amp;y=2#top';

async function rewritten(rule, options) {
  const { send } = await deploy(
    flow(`<property name="url" value="${URL}"/>
      <rewrite inProperty="url" outProperty="url"><rewriterule>${rule}</rewriterule></rewrite>
      <payloadFactory media-type="text"><format>$1</format><args><arg expression="$ctx:url"/></args></payloadFactory>`),
    options,
  );
  return (await send('<r><v>a b?#</v></r>', { headers: { 'X-Tier': 'Gold' } })).text;
}

test.each([
  [
    '<action fragment="protocol" value="https"/><action fragment="port" type="remove"/>',
    'https://me@shop.test/v1/a%2Fb?x=1%262&y=2#top',
  ],
  [
    '<action fragment="path" type="replace" regex="v(\\d)" value="version-$1"/>',
    'http://me@shop.test:8080/version-1/a%2Fb?x=1%262&y=2#top',
  ],
  [
    '<action fragment="path" type="append" xpath="//v"/>',
    'http://me@shop.test:8080/v1/a%2Fba%20b%3F%23?x=1%262&y=2#top',
  ],
  ['<action fragment="query" type="prepend" value="z=3"/>', 'http://me@shop.test:8080/v1/a%2Fb?z=3&x=1%262&y=2#top'],
  ['<action fragment="query" type="remove-query-param" value="x"/>', 'http://me@shop.test:8080/v1/a%2Fb?y=2#top'],
  ['<action value="http://[::1]/a"/><action fragment="port" value="81"/>', 'http://[::1]:81/a'],
])('%s', async (actions, url) => {
  expect(await rewritten(actions)).toBe(url);
});

test('the Apache dialect joins queries without a separator', async () => {
  expect(await rewritten('<action fragment="query" type="append" value="0"/>', { dialect: 'apache' })).toContain(
    'y=20#',
  );
});

test.each(['<action fragment="host" value="a.test/b"/>', '<action fragment="path" value=".evil.test"/>'])(
  '%s faults, since it would change another part',
  async (action) => expect(await rewritten(action)).toContain('Error while constructing a URI from the fragments'),
);

test('a whole URL must be well-formed', async () => {
  expect(await rewritten('<action value="http://shop.test/a b"/>')).toContain('Malformed input URI');
});

test.each([
  ['<equal type="header" source="X-Tier" value="gold"/>', true],
  ['<equal type="header" source="x-tier" value="Gold"/>', false],
  ['<match type="header" source="X-Tier" regex="Go"/>', false],
  ['<equal type="param" source="x" value="1&amp;2"/>', true],
  ['<match type="property" source="none" regex=".*"/>', false],
  ['<match type="soap" source="//v" regex="a b.*"/>', true],
  ['<and><equal type="url" source="port" value="8080"/><not><match type="url" regex="https.*"/></not></and>', true],
  ['<or><equal type="url" source="host" value="other"/><equal type="url" source="user" value="you"/></or>', false],
])('the condition %s is %s', async (condition, holds) => {
  expect((await rewritten(`<condition>${condition}</condition><action value="/hit"/>`)) === '/hit').toBe(holds);
});

test('a mistake in a condition is reported where it is', async () => {
  const rule = '<rewriterule><condition><or><equals/><equal value="a"/></or></condition></rewriterule>';
  expect((await diagnose(flow(`<rewrite>${rule}</rewrite>`))).map(({ message }) => message)).toEqual([
    '<equals>: there is no such condition; did you mean "equal"?',
    '<equal>: the type "header" needs the attribute "source"',
  ]);
});
