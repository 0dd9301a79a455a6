import { expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const SCHEMA = '<localEntry key="s">{"properties": {"n": {"type": "integer"}, "id": {"type": "string"}}}</localEntry>';
const AS_JSON = '<property name="messageType" value="application/json" scope="axis2"/>';
const STRINGS = '<property name="synapse.commons.json.output.autoPrimitive" value="false"/>';

async function run(mediator, body) {
  const { send } = await deploy(SCHEMA + flow(mediator + AS_JSON));
  return (await send(body)).text;
}

test('converts values to the types of the schema, and keeps every digit', async () => {
  expect(await run('<jsontransform schema="s"/>', '{"n":"12345678901234567890","id":1.50,"x":2.0}')).toBe(
    '{"n":12345678901234567890,"id":"1.50","x":2.0}',
  );
});

test('converts XML with its own settings, and then to the schema', async () => {
  const body = '<jsonObject><n>1</n><m>2</m></jsonObject>';
  expect(await run(`<jsontransform>${STRINGS}</jsontransform>`, body)).toBe('{"n":"1","m":"2"}');
  expect(await run(`<jsontransform schema="s">${STRINGS}</jsontransform>`, body)).toBe('{"n":1,"m":"2"}');
});

test('reads the pattern of values that stay strings as Java does', async () => {
  const pattern = '<property name="synapse.commons.json.output.disableAutoPrimitive.regex" value="\\p{Digit}{2}"/>';
  const body = '<jsonObject><n>1</n><m>22</m></jsonObject>';
  expect(await run(`<jsontransform>${pattern}</jsontransform>`, body)).toBe('{"n":1,"m":"22"}');
});

test('faults on a value that cannot be converted', async () => {
  expect(await run('<jsontransform schema="s"/>', '{"n":"many"}')).toContain('/n must be integer');
});

test('needs a schema or a property', async () => {
  expect(await diagnose(flow('<jsontransform/>'))).toMatchObject([{ severity: 'error', code: 'required-attribute' }]);
});
