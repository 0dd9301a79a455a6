import { expect, test } from 'vitest';
import { deploy, flow, startBackend } from '../../testing/index.ts';

const route = (regex, mediators, attributes = '') =>
  `<conditionalRoute ${attributes}><condition><match type="param" source="to" regex="${regex}"/></condition>
    <target><sequence>${mediators}</sequence></target></conditionalRoute>`;
const mark = (letter) => `<property name="trail" expression="concat($ctx:trail, '${letter}')"/>`;
const TRAIL =
  '<payloadFactory media-type="text"><format>[$1]</format><args><arg expression="$ctx:trail"/></args></payloadFactory>';

test.each([
  ['abc', '[ab]'],
  ['c', '[c]'],
  ['d', '[]'],
  ['z', '[]'],
])('?to=%s leaves the trail %s', async (to, trail) => {
  const routes = [
    route('.*a.*', `${mark('a')}<drop/>${mark('!')}`, 'breakRoute="false"'),
    route('.*b.*', mark('b')),
    route('.*c.*', mark('c')),
    route('d', mark('d'), 'asynchronous="true"'),
  ];
  const { send } = await deploy(
    flow(`<conditionalRouter continueAfter="true">${routes.join('')}</conditionalRouter>${TRAIL}`),
  );
  expect((await send('<r/>', { path: `/services/Test?to=${to}` })).text).toBe(trail);
});

test('a target can call and respond, and without continueAfter nothing else runs', async () => {
  const { url } = await startBackend((_, response) =>
    response.setHeader('Content-Type', 'application/xml').end('<stock/>'),
  );
  const call = `<call><endpoint><address uri="${url}"/></endpoint></call><respond/>`;
  const { send } = await deploy(flow(`<conditionalRouter>${route('a', call)}</conditionalRouter>${TRAIL}`));
  expect((await send('<r/>', { path: '/services/Test?to=a' })).text).toBe('<stock/>');
  expect((await send('<r/>', { path: '/services/Test?to=z' })).status).toBe(202);
});
