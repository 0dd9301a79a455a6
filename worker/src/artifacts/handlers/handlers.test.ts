import { describe, expect, test } from 'vitest';
import { answer, deploy, problems, startBackend } from '../../testing/index.ts';

const GATEWAY = 'org.wso2.carbon.apimgt.gateway.handlers';
const cors = (properties = {}) =>
  `<handler class="${GATEWAY}.security.CORSRequestHandler">${Object.entries(properties)
    .map(([name, value]) => `<property name="${name}" value="${value}"/>`)
    .join('')}</handler>`;
const api = (handlers, mediators = '<respond/>') => `<api name="Shop" context="/shop">
  <resource methods="GET" url-mapping="/orders"><inSequence><respond/></inSequence></resource>
  <resource methods="POST PUT" url-mapping="/orders"><inSequence>${mediators}</inSequence></resource>
  <handlers>${handlers}</handlers></api>`;

const Origin = 'https://app.example';
const post = (send, origin = Origin) => send('<a/>', { path: '/shop/orders', headers: { Origin: origin } });
const preflight = (send) =>
  send('', {
    method: 'OPTIONS',
    path: '/shop/orders',
    headers: { Origin, 'Access-Control-Request-Method': 'PUT', 'Access-Control-Request-Headers': 'x-token' },
  });
const allowed = ({ headers }) =>
  Object.fromEntries(
    [...headers].flatMap(([name, value]) =>
      name.startsWith('Access-Control-Allow-') ? [[name.slice(21), value]] : [],
    ),
  );
const DEFAULTS = {
  Origin: '*',
  Methods: 'POST,PUT',
  Headers: 'authorization,Access-Control-Allow-Origin,Content-Type',
};

describe('the CORS handler', () => {
  test('answers a preflight for the resource that it asks about', async () => {
    const reply = await preflight((await deploy(api(cors(), '<drop/>'))).send);
    expect([reply.status, reply.text, allowed(reply)]).toEqual([200, '', DEFAULTS]);
  });

  test.each([
    ['a response', () => '<respond/>', 200],
    ["a call's reply", (to) => `<call>${to}</call><respond/>`, 200],
    ["a send's reply", (to) => `<send>${to}</send>`, 200],
    ['an acknowledgement', () => '<drop/>', 202],
    ['an error', () => '<throwError type="NO" errorMessage="no"/>', 500],
  ])('marks %s', async (_, mediators, status) => {
    const { url } = await startBackend();
    const { send } = await deploy(api(cors(), mediators(`<endpoint><address uri="${url}"/></endpoint>`)));
    const reply = await post(send);
    expect([reply.status, allowed(reply)]).toEqual([status, DEFAULTS]);
  });

  test('allows only the listed origins, with credentials', async () => {
    const properties = { allowedOrigins: `https://a.example,${Origin}`, allowCredentials: true, allowHeaders: '*' };
    const { send } = await deploy(api(cors(properties)));
    const reply = await preflight(send);
    expect(allowed(reply)).toEqual({ Origin, Methods: 'POST,PUT', Headers: 'x-token', Credentials: 'true' });
    expect(reply.headers.get('Vary')).toBe('Origin');
    expect(allowed(await post(send, 'https://other.example'))).toEqual({ Methods: 'POST,PUT' });
  });

  test('takes its defaults from deployment.toml', async () => {
    const toml = `[apim.cors]\nallow_origins = "${Origin}"\nallow_methods = ["GET", "PUT"]\nallow_headers = ["a", "b"]`;
    const { send } = await deploy(api(cors({ AuthorizationHeader: 'c' })), { files: { 'conf/deployment.toml': toml } });
    expect(allowed(await preflight(send))).toEqual({ Origin, Methods: 'PUT', Headers: 'a,b,c' });
  });

  test("leaves the headers to the gateway's own sequence, if there is one", async () => {
    const { send } = await deploy(`${api(cors({ apiImplementationType: 'INLINE' }))}
      <sequence name="_cors_request_handler_">
        <property name="Access-Control-Allow-Methods" expression="$ctx:Access-Control-Allow-Methods" scope="transport"/>
      </sequence>`);
    expect(allowed(await preflight(send))).toEqual({ Methods: 'POST,PUT' });
    expect(allowed(await post(send))).toEqual({ Methods: 'POST,PUT' });
  });
});

test("the server's CORS settings apply to every API", async () => {
  const settings = ['enabled=true', `Access-Control-Allow-Origin=${Origin}`, 'Access-Control-Allow-Headers=x-token'];
  const files = { 'conf/synapse.properties': settings.map((line) => `synapse.rest.CORSConfig.${line}`).join('\n') };
  const { send } = await deploy(api(''), { files });
  const expected = { Origin, Methods: 'POST, PUT', Headers: 'x-token' };
  expect([allowed(await preflight(send)), allowed(await post(send))]).toEqual([expected, expected]);
  expect(allowed(await post((await deploy(api(''))).send))).toEqual({});
});

test("the extension handler runs the gateway's sequence, then the API's", async () => {
  const { send } =
    await deploy(`${api(`<handler class="${GATEWAY}.ext.APIManagerExtensionHandler"/>`, answer('$1', '$ctx:trail'))}
    <sequence name="WSO2AM--Ext--In"><property name="trail" value="global"/></sequence>
    <sequence name="Shop--In"><property name="trail" expression="concat($ctx:trail, ' own')"/></sequence>`);
  expect((await post(send)).text).toBe('global own');
});

test.each([`${GATEWAY}.security.APIAuthenticationHandler`, 'com.example.CORSRequestHandler'])(
  '%s is never skipped',
  async (name) => {
    expect(await problems(api(`<handler class="${name}"/>`))).toEqual([
      expect.stringContaining(`error missing-class: <handler>: the Java class ${name} has no module`),
    ]);
  },
);
