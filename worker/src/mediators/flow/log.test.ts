import { expect, test } from 'vitest';
import { deploy, flow, mistakesIn } from '../../testing/index.ts';

async function lineOf(mediator, body, { dialect, ...request } = {}) {
  const { send, logs } = await deploy(flow(mediator), { dialect });
  await send(body, request);
  return logs.join('\n').replace(/[\da-f-]{36}/g, 'ID');
}

const property = '<property name="n" expression="//n"/>';
const simple = 'To: /services/Test, MessageID: urn:uuid:ID, correlation_id: ID, Direction: request';

test.each([
  [`<log>${property}</log>`, `${simple}, n = 1`],
  ['<log level="full"/>', `${simple}, Payload: { "n": 1 }`],
  [`<log level="custom" separator="\\t">${property}<property name="m" expression="$ctx:m"/></log>`, 'n = 1\tm = null'],
  [`<log><message>got \${payload.n} {of} \${'}'}</message>${property}</log>`, 'got 1 {of} }, n = 1'],
  [
    '<log logMessageID="true" logFullPayload="true"><message>in</message></log>',
    'in, MessageID: urn:uuid:ID, correlation_id: ID, Payload: { "n": 1 }',
  ],
])('%s prints %j', async (mediator, expected) => {
  expect(await lineOf(mediator, '{ "n": 1 }')).toBe(expected);
});

test('the levels of Apache Synapse show a SOAP request', async () => {
  const envelope = `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Header><t xmlns="urn:h">7</t></e:Header><e:Body/></e:Envelope>`;
  const options = { dialect: 'apache', headers: { 'Content-Type': 'text/xml', SOAPAction: '"urn:a"' } };
  expect(await lineOf('<log level="headers"/><log level="full"/>', envelope, options)).toBe(
    't : 7\nTo: /services/Test, WSAction: urn:a, SOAPAction: urn:a, MessageID: urn:uuid:ID, Direction: request, ' +
      `Envelope: <?xml version='1.0' encoding='utf-8'?>${envelope}`,
  );
});

test('the default level does not read the body', async () => {
  expect(await lineOf('<log/>', '<broken')).toBe(simple);
});

test('a placeholder that is never closed is refused at load', async () => {
  expect(await mistakesIn('<log><message>got ${payload.n</message></log>')).toEqual([
    'error: <message>: the placeholder ${payload.n is never closed',
  ]);
});
