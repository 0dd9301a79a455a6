import { expect, test } from 'vitest';
import { answer, deploy, flow, problems } from '../testing/index.ts';

const inbound = (attributes, parameters = { 'inbound.http.port': 8085 }, name = 'side') =>
  `<inboundEndpoint name="${name}" ${attributes}><parameters>${Object.entries(parameters)
    .map(([key, value]) => `<parameter name="${key}">${value}</parameter>`)
    .join('')}</parameters></inboundEndpoint>`;
const api = (name, attributes = '') =>
  `<api name="${name}" context="/${name}" ${attributes}><resource><inSequence>${answer(name)}</inSequence></resource></api>`;

test.each([
  ['side', '/anything', 'sequence of side'],
  ['side', '/bound', 'bound'],
  ['side', '/both', 'both'],
  ['side', '/open', 'open'],
  ['side', '/closed', 'sequence of side'],
  ['side', '/services/Test/a', 'proxy /a'],
  ['side', '/open-not', 'main'],
  [undefined, '/bound', 'main'],
  [undefined, '/both', 'both'],
])('through %s, %s is served by %s', async (listener, path, served) => {
  const { send } = await deploy(`
    ${inbound('protocol="http" sequence="own"', { 'inbound.http.port': 8085, 'dispatch.filter.pattern': '/(open|services).*' })}
    <sequence name="own">${answer('sequence of $1', '$ctx:inbound.endpoint.name')}</sequence>
    <sequence name="main">${answer('main')}</sequence>
    ${flow(answer('proxy $1', '$axis2:REST_URL_POSTFIX'))}
    ${api('bound', 'binds-to="side"')}${api('both', 'binds-to="side, default"')}${api('open')}${api('closed')}`);
  expect((await send('<a/>', { listener, path })).text).toBe(served);
});

test('onError handles its faults', async () => {
  const { send } = await deploy(`${inbound('protocol="http" sequence="own" onError="failed"')}
    <sequence name="own"><throwError type="NO" errorMessage="no"/></sequence>
    <sequence name="failed">${answer('$1', '$ctx:ERROR_CODE')}</sequence>`);
  expect((await send('<a/>', { listener: 'side' })).text).toBe('NO');
});

test('a suspended one takes no requests', async () => {
  const { send } = await deploy(inbound('protocol="http" suspend="true"'));
  expect((await send('<a/>', { listener: 'side' })).text).toContain('is no longer deployed');
});

test.each([
  [
    inbound('protocol="jms"'),
    'error unsupported-transport: <inboundEndpoint>: the jms protocol is not supported; an inbound endpoint takes http or https',
  ],
  [
    inbound('protocol="http"', {}),
    'error required-element: <inboundEndpoint>: add <parameter name="inbound.http.port"> to its <parameters>',
  ],
  [
    inbound('protocol="http"', { 'inbound.http.port': 70000 }),
    'error invalid-value: <parameter>: 70000 is not a port from 1 to 65535',
  ],
  [
    inbound('protocol="http"') + inbound('protocol="https"', undefined, 'second'),
    'error duplicate-port: <inboundEndpoint>: the inbound endpoint "side" already has port 8085',
  ],
  [
    inbound('protocol="https"', { 'inbound.http.port': 8085, SSLVerifyClient: 'require' }),
    'error unsupported-security: <parameter>: an inbound endpoint cannot demand client certificates of its own',
  ],
])('mistake %# is reported', async (definitions, problem) => {
  expect(await problems(definitions)).toEqual([problem]);
});
