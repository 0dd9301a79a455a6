import { expect, test } from 'vitest';
import { AS_SOAP, address, closedUrl, deploy, flow, REPORT_ERROR, soap, startBackend } from '../../testing/index.ts';

const FAULT = soap('<s:Fault><faultcode>s:Server</faultcode><faultstring>no stock</faultstring></s:Fault>');
const FAILED = 'Error while performing the callout operation';

test.each([
  ['false', false],
  ['true', true],
])('passHeaders="%s" sends the source with its action', async (passHeaders, hasHeader) => {
  const { url, calls } = await startBackend();
  const { send } = await deploy(
    flow(`<callout serviceURL="${url}" action="urn:price" passHeaders="${passHeaders}">
            <source xpath="//item"/><target key="quote"/>
          </callout>
          <property name="X-Quote" expression="$ctx:quote" scope="transport"/>`),
  );
  const request = soap('<order><item>tea</item></order>', '<t:Tenant xmlns:t="urn:t"/>');
  const { text, headers } = await send(request, AS_SOAP);
  expect([text, headers.get('X-Quote')]).toEqual([request, 'tea']);
  expect(calls[0]?.headers.soapaction).toBe('"urn:price"');
  expect(calls[0]?.body).toContain('Body><item>tea</item></');
  expect(calls[0]?.body.includes('Tenant')).toBe(hasHeader);
});

test('a source key names a local entry', async () => {
  const { url } = await startBackend();
  const { send } = await deploy(
    `<localEntry key="ask"><ping xmlns=""/></localEntry>${flow(`<callout serviceURL="${url}"><source key="ask"/></callout>`)}`,
  );
  expect((await send()).text).toBe('<ping/>');
});

test('a target that matches nothing faults', async () => {
  const { url } = await startBackend();
  const { send } = await deploy(flow(`<callout serviceURL="${url}"><target xpath="//slot"/></callout>`, REPORT_ERROR));
  expect((await send()).text).toBe('0: Evaluation of target XPath expression : //slot did not yeild an OMNode');
});

test('a failure does not suspend the endpoint, and a group passes over the child that failed', async () => {
  const { url } = await startBackend();
  const down = address(await closedUrl());
  const alone = await deploy(flow(`<callout>${down}</callout>`, REPORT_ERROR));
  for (const _ of [1, 2]) expect((await alone.send()).text).toBe(`401000: ${FAILED}`);
  const grouped = await deploy(
    flow(`<callout><endpoint><failover>${down}${address(url)}</failover></endpoint></callout>`),
  );
  expect((await grouped.send('<a/>')).text).toBe('<a/>');
});

test.each([
  ['wso2', `401000: ${FAILED}`],
  ['apache', FAULT],
] as const)('under %s a SOAP fault gives the right result', async (dialect, text) => {
  const { url } = await startBackend((_, response) =>
    response.writeHead(500, { 'Content-Type': 'text/xml' }).end(FAULT),
  );
  const { send } = await deploy(flow(`<callout serviceURL="${url}"/>`, REPORT_ERROR), { dialect });
  expect(await send(soap('<a/>'), AS_SOAP)).toMatchObject({ status: 500, text });
});
