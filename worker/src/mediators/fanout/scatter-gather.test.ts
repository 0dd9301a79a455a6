import { expect, test } from 'vitest';
import { deploy, flow } from '../../testing/index.ts';

const json = (format) => `<payloadFactory media-type="json"><format>${format}</format></payloadFactory>`;
const branches = (...bodies) => bodies.map((body) => `<sequence>${body}</sequence>`).join('');

test('with a timeout it goes on at once without the branches that dropped or failed the condition', async () => {
  const { send } = await deploy(
    flow(`<scatter-gather target="variable" target-variable="all" result-content-type="JSON">
        <aggregation expression="\${payload.n}" condition="\${payload.n > 1}" timeout="600000"/>
        ${branches(json('{"n":3}'), '<drop/>', json('{"n":1}'), json('{"n":2}'))}
      </scatter-gather>${json('{"asked":${payload},"all":${vars.all}}')}`),
  );
  expect((await send('[0]')).text).toBe('{"asked":[0],"all":[3,2]}');
});

test('XML results go under the enclosing element', async () => {
  const { send } = await deploy(
    flow(`<scatter-gather target="body" result-content-type="XML" result-enclosing-element="all">
      <aggregation expression="$body/*"/>${branches('', '')}</scatter-gather>`),
  );
  expect((await send('<a/>')).text).toBe('<all><a/><a/></all>');
});
