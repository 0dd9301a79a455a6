import { expect, test } from 'vitest';
import { address, closedUrl, deploy, diagnose, flow, REPORT_ERROR, startBackend } from '../testing/index.ts';

const TEMPLATE = `
  <template name="service">
    <parameter name="verb"/>
    <endpoint name="$name"><http uri-template="$uri" method="$verb"/></endpoint>
  </template>`;

const fromTemplate = (name: string, uri: string) =>
  `<endpoint name="${name}" template="service" uri="${uri}"><parameter name="verb" value="put"/></endpoint>`;

test.each(['key-expression="//key"', 'key="{//key}"'])('%s finds named, local and registry endpoints', async (key) => {
  const { url, calls } = await startBackend();
  const stored = `<endpoint xmlns="http://ws.apache.org/ns/synapse"><address uri="${url}/stored"/></endpoint>`;
  const { send } = await deploy(
    `<endpoint name="named"><address uri="${url}/named"/></endpoint>
     <localEntry key="local">${address(`${url}/local`)}</localEntry>
     ${flow(`<call><endpoint ${key}/></call>`, REPORT_ERROR)}`,
    { files: { 'registry/config/shop.xml': stored } },
  );
  for (const name of ['named', 'local', 'conf:shop.xml']) await send(`<key>${name}</key>`);
  expect(calls.map((call) => call.url)).toEqual(['/named', '/local', '/stored']);
  expect((await send('<key>other</key>')).text).toBe("305100: Couldn't find the endpoint with the key : other");
});

test('each endpoint from a template has its own arguments, name and state', async () => {
  const { url, calls } = await startBackend();
  const { send } = await deploy(
    `${fromTemplate('down', await closedUrl())}${fromTemplate('up', url)}${TEMPLATE}
     ${flow('<call><endpoint key-expression="//key"/></call>', REPORT_ERROR)}`,
  );
  await send('<key>down</key>');
  expect((await send('<key>down</key>')).text).toBe(
    '303001: Currently, HTTP endpoint : [ Name : down ] [ State : SUSPENDED ]',
  );
  await send('<key>up</key>');
  expect(calls[0]?.method).toBe('PUT');
});

test('an endpoint that refers to itself faults', async () => {
  const { send } = await deploy(
    `<endpoint name="ring"><failover><endpoint key="ring"/></failover></endpoint>
     ${flow('<call><endpoint key="ring"/></call>', REPORT_ERROR)}`,
  );
  expect((await send()).text).toBe('0: the endpoint ring refers to itself');
});

const URI = 'http://shop.example';

test.each([
  [address('jms:/Orders?password=x'), 'unsupported-transport', 'the "jms" transport is not supported'],
  [fromTemplate('e', 'vfs:file:///out'), 'unsupported-transport', 'the "vfs" transport'],
  [address('http://{system.prop.shop}/'), 'missing-variable', 'the system property "shop" is not set'],
  [address('shop/orders'), 'invalid-address', 'the address is not an absolute URL'],
  ['<endpoint template="service" uri="http://shop.example"/>', 'required-parameter', 'needs a value for "verb"'],
  ['<endpoint template="loop"/>', 'circular-reference', 'the template "loop" uses itself'],
  ['<endpoint template="servise"/>', 'missing-endpoint-template', 'did you mean "service"'],
  ['<endpoint key="nowhere"/>', 'missing-endpoint', 'no endpoint is named "nowhere"'],
  ['<endpoint/>', 'required-element', 'add the attribute "key", or one of <address>'],
  ['<endpoint><failover/></endpoint>', 'required-element', 'add an <endpoint>'],
  [
    `<endpoint><address uri="${URI}"/><default/></endpoint>`,
    'conflicting-elements',
    'keep either <address> or <default>',
  ],
  [`<endpoint><session type="http"/><default/></endpoint>`, 'required-element', '<session> needs a <loadbalance>'],
  [
    `<endpoint><loadbalance algorithm="my.Own">${address(URI)}</loadbalance></endpoint>`,
    'unsupported-algorithm',
    '"my.Own"',
  ],
  [address(URI, '<timeout><duration>soon</duration></timeout>'), 'invalid-value', '"soon" is not a whole number'],
  [address(URI, '<authentication><oauth/></authentication>'), 'required-element', 'give exactly one of'],
])('%s is reported as %s', async (endpoint, code, text) => {
  const loop = '<template name="loop"><endpoint template="loop"/></template>';
  expect(await diagnose(`${TEMPLATE}${loop}${flow(`<call>${endpoint}</call>`)}`)).toMatchObject([
    { code, message: expect.stringContaining(text) },
  ]);
});
