import { expect, test } from 'vitest';
import { answer, deploy, flow, problems, startBackend } from '../../testing/index.ts';

const template = (parameters, mediators, name = 'T') =>
  `<template name="${name}">${parameters}<sequence>${mediators}</sequence></template>`;
const call = (value, attributes = 'target="T"') =>
  `<call-template ${attributes}>${value === undefined ? '' : `<with-param name="p" value="${value}"/>`}</call-template>`;
const P = '<parameter name="p"/>';

test.each([
  ['plain', 'plain'],
  ['{$ctx:when}', 'before'],
  ['{{$ctx:when}}', 'inside'],
  [undefined, 'fallback'],
])('the argument %s reads as %s', async (value, read) => {
  const body = `<property name="when" value="inside"/>${answer('$1', '$func:p')}`;
  const { send } = await deploy(
    template('<parameter name="p" defaultValue="fallback"/>', body) +
      flow(`<property name="when" value="before"/>${call(value)}`),
  );
  expect((await send()).text).toBe(read);
});

test('arguments nest, and outlast a call', async () => {
  const { url } = await startBackend();
  const inner = template(
    P,
    `<call><endpoint><address uri="${url}"/></endpoint></call><property name="inner" expression="$func:p"/>`,
    'Inner',
  );
  const outer = template(
    P,
    call("{concat($func:p, '-in')}", 'target="Inner"') + answer('$1 $2', '$ctx:inner', '$func:p'),
  );
  expect((await (await deploy(inner + outer + flow(call('out')))).send()).text).toBe('out-in out');
});

test.each([
  ['target="T"', '500101 Neither a value nor a default value is provided for mandatory parameter p of template T'],
  ['target="None"', '0 Sequence template None cannot be found'],
  ['target="T" onError="own"', 'own'],
])('a call with %s faults: %s', async (attributes, handled) => {
  const { send } = await deploy(`${template('<parameter name="p" isMandatory="true"/>', '')}
    <sequence name="own">${answer('own')}</sequence>
    ${flow(call(undefined, attributes), answer('$1 $2', '$ctx:ERROR_CODE', '$ctx:ERROR_MESSAGE'))}`);
  expect((await send()).text).toBe(handled);
});

test('an argument that the template does not declare is reported', async () => {
  expect(await problems(template('<parameter name="other"/>', '') + flow(call('1')))).toEqual([
    'warning unknown-parameter: <with-param>: "T" has no parameter "p"',
  ]);
});
