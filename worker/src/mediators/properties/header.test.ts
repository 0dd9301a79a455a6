import { expect, test } from 'vitest';
import { deploy, evaluate, flow, mistakesIn } from '../../testing/index.ts';

const soap = {
  body: `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Header><t xmlns="urn:h">old</t><t xmlns="urn:x">other</t></e:Header><e:Body><a>1 &lt; 2</a></e:Body></e:Envelope>`,
  headers: { 'Content-Type': 'text/xml', SOAPAction: 'urn:test' },
};

test.each([
  ['<header xmlns:h="urn:h" name="h:t" expression="//a"/>', 'oldother1 < 2'],
  ['<header xmlns:h="urn:h" name="h:t" action="remove"/>', 'other'],
  ['<header><x xmlns="urn:h">1</x><y xmlns="urn:h">2</y></header>', 'oldother12'],
])('after %s the SOAP header holds %j', async (before, expected) => {
  expect(await evaluate('string($header)', { ...soap, before })).toBe(expected);
});

test('an addressing field is set and removed without reading the body', async () => {
  const before = '<header name="FaultTo" value="urn:desk"/><header name="To" action="remove"/>';
  const expression = "concat(get-property('FaultTo'), '|', get-property('To'))";
  expect(await evaluate(expression, { before, body: '<broken' })).toBe('urn:desk|');
});

test('a SOAP header leaves a JSON payload as it was', async () => {
  const { send } = await deploy(
    flow(`<header xmlns:h="urn:h" name="h:t" value="v"/>
      <header xmlns:h="urn:h" name="X-Seen" scope="transport" expression="$header/h:t"/>`),
  );
  const reply = await send('{"codes": ["12"]}');
  expect([reply.text, reply.headers.get('X-Seen')]).toEqual(['{"codes": ["12"]}', 'v']);
});

test('a line break in a value never starts another HTTP header', async () => {
  const { send } = await deploy(flow('<header name="X-Note" scope="transport" expression="json-eval($.note)"/>'));
  const reply = await send('{"note":"a\\r\\nX-Other: b"}');
  expect(reply.headers.flat.join()).not.toMatch(/[\r\n]/);
});

test.each([
  [
    '<header name="Accept" value="x"/>',
    'the SOAP header "Accept" has no namespace; give it a namespace prefix, or add scope="transport" for an HTTP header',
  ],
  ['<header name="h:t" value="x"/>', 'the prefix of "h:t" is not declared'],
  ['<header name="To"/>', 'add a "value" or an "expression"'],
  ['<header value="x"/>', 'add the attribute "name"'],
])('%s is refused at load', async (mediator, expected) => {
  expect(await mistakesIn(mediator)).toEqual([`error: <header>: ${expected}`]);
});
