import { expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const json = (format) => `<payloadFactory media-type="json"><format>${format}</format></payloadFactory>`;
const entry = (expression) =>
  `<payloadFactory><format><e xmlns="">$1</e></format><args><arg expression="${expression}"/></args></payloadFactory>`;
const foreach = (attributes, body) => `<foreach ${attributes}><sequence>${body}</sequence></foreach>`;

test.each([
  [foreach('expression="//i"', entry('$ctx:FOREACH_COUNTER')), '<o><i/><n/><i/></o>', '<o><n/><e>0</e><e>1</e></o>'],
  [
    foreach(`collection="\${xpath('//i')}"`, entry('//i')),
    '<o><i>a</i><n/><i>b</i></o>',
    '<o><e>a</e><n/><e>b</e></o>',
  ],
  [
    foreach('collection="${payload.i}" parallel-execution="false" counter-variable="n"', json('[${vars.n}]')),
    '{"i":[5,6]}',
    '{"i":[[0],[1]]}',
  ],
  [foreach('collection="${payload.i}"', '<drop/>'), '{"i":[]}', '{"i":[]}'],
  [
    `<variable name="v" type="JSON" expression="\${payload}"/>${foreach('collection="${vars.v.i}"', json('[${payload.n}]'))}${json('${vars.v}')}`,
    '{"i":[{"n":1}]}',
    '{"i":[[1]]}',
  ],
  [
    foreach(
      'expression="json-eval($)" continueLoopOnFailure="true"',
      `<filter source="json-eval($)" regex="2"><sequence key="{'absent'}"/></filter>`,
    ),
    '[1,2,3]',
    '[1,3]',
  ],
])('%s turns %s into %s', async (mediators, request, response) => {
  expect((await (await deploy(flow(mediators))).send(request)).text).toBe(response);
});

test('the expression form cannot send', async () => {
  expect(await diagnose(flow(foreach('expression="//i"', '<send/>')))).toMatchObject([{ code: 'invalid-element' }]);
});
