import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { deploy, flow, script } from '../../../../testing/index.ts';
import { RESULT } from '../translate/rewrite.ts';

/** Code, and the last value that Rhino 1.7R5 gives for it when `o` is the document below. */
const RHINO = JSON.parse(readFileSync(new URL('fixtures/rhino.json', import.meta.url), 'utf8'));
const DOCUMENT = '<o id="7"><b a="1">Acme</b><l><i n="1">1</i><i n="2">2</i></l><e/></o>';

test.each(RHINO)('%s', async (code, expected) => {
  const { send, logs } = await deploy(
    flow(
      script(
        `var o = mc.getPayloadXML(); ${code}
        var last = ${RESULT}; XML.prettyPrinting = false; print(typeof last == 'xml' ? last.toXMLString() : last);`,
        'rhinoJs',
      ),
    ),
  );
  await send(DOCUMENT);
  expect(logs).toEqual([expected]);
});

test('a computed name cannot bring markup', async () => {
  const { send } = await deploy(flow(script('var n = mc.getPayloadXML().toString(); mc.setPayloadXML(<{n}/>)')));
  expect((await send('<n>a admin="true"</n>')).text).toContain('is not a valid XML name');
});
