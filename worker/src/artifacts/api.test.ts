import { describe, expect, test } from 'vitest';
import { answer, deploy, problems, startBackend } from '../testing/index.ts';

const resource = (attributes, mediators) => `<resource ${attributes}><inSequence>${mediators}</inSequence></resource>`;
const api = (attributes, ...resources) => `<api name="Shop" ${attributes}>${resources.join('')}</api>`;
const shop = (...resources) => api('context="/shop"', ...resources);
const named = (name, attributes) => `<api name="${name}" ${attributes}>${resource('', answer(name))}</api>`;
const get = (path, more = {}) => ['', { method: 'GET', path, ...more }];

describe('choosing an API', () => {
  test.each([
    ['/shop', 'Shop'],
    ['/shop?a=1', 'Shop'],
    ['/shop/sale/7', 'Sale'],
    ['/shopping', 'Root'],
    ['/shop/v2/7', 'Second'],
    ['/shop/v22', 'Shop'],
    ['/3.0/stock/7', 'Stock'],
    ['http://shop.example/shop/sale', 'Sale'],
  ])('%s goes to %s', async (path, name) => {
    const { send } = await deploy(
      named('Root', 'context="/"') +
        named('Shop', 'context="/shop/"') +
        named('Sale', 'context="/shop/sale"') +
        named('Second', 'context="/shop" version="v2" version-type="url"') +
        named('Stock', 'context="/{version}/stock" version="3.0" version-type="context"'),
    );
    expect((await send(...get(path))).text).toBe(name);
  });

  test.each([
    ['EU.example:8280', 'Europe'],
    ['us.example:8280', 'Any'],
    ['us.example', 'Eighty'],
  ])('Host %s goes to %s', async (Host, name) => {
    const { send } = await deploy(
      named('Any', 'context="/a"') +
        named('Europe', 'context="/a" hostname="eu.example"') +
        named('Eighty', 'context="/a" port="80"'),
    );
    expect((await send(...get('/a', { headers: { Host } }))).text).toBe(name);
  });

  test('an API for https refuses plain http', async () => {
    const { send } = await deploy(named('Safe', 'context="/a" transports="https"'));
    expect(await send(...get('/a'))).toMatchObject({
      status: 403,
      text: '{"error":"this API is served only over https"}',
    });
    expect((await send(...get('/a', { secure: true }))).text).toBe('Safe');
  });
});

describe('choosing a resource', () => {
  const resources = shop(
    resource('', answer('default')),
    resource('uri-template="/{kind}/{id}"', answer('template')),
    resource('url-mapping="*.csv"', answer('extension')),
    resource('url-mapping="/items/*"', answer('short')),
    resource('url-mapping="/items/sale/*"', answer('long')),
    resource('url-mapping="/items/sale/today"', answer('exact')),
    resource('url-mapping="/safe" protocol="https"', answer('safe')),
  );
  test.each([
    ['/items/sale/today/?a=1', 'exact'],
    ['/items/sale/monday', 'long'],
    ['/items/a.csv', 'short'],
    ['/reports/a.csv', 'extension'],
    ['/reports/7', 'template'],
    ['/itemsets', 'default'],
    ['/safe', 'default'],
  ])('%s goes to %s', async (path, name) => {
    const { send } = await deploy(resources);
    expect((await send(...get(`/shop${path}`))).text).toBe(name);
  });

  const readAndDelete = shop(
    resource('methods="GET HEAD" url-mapping="/a"', answer('a')),
    resource('methods="DELETE" url-mapping="/b"', answer('b')),
    resource('methods="OPTIONS GET" url-mapping="/c"', answer('c $1', '$trp:Max-Forwards')),
  );
  test.each([
    ['wso2', 'GET', '/none', 404],
    ['wso2', 'GET', '/b', 404],
    ['wso2', 'PUT', '/b', 405],
    ['wso2', 'PUT', '/none', 404],
    ['wso2', 'OPTIONS', '/none', 404],
    ['apache', 'GET', '/none', 202],
    ['apache', 'PUT', '/b', 202],
  ])('in %s, %s %s gets an empty %i', async (dialect, method, path, status) => {
    const { send } = await deploy(readAndDelete, { dialect });
    expect(await send('', { method, path: `/shop${path}` })).toMatchObject({ status, text: '' });
  });

  test('sequences take over 404 and 405', async () => {
    const { send } = await deploy(`${readAndDelete}
      <sequence name="_resource_mismatch_handler_">${answer('no $1', '$ctx:REST_SUB_REQUEST_PATH')}</sequence>
      <sequence name="_method_not_allowed_handler_">${answer('no $1', '$ctx:REST_METHOD')}</sequence>`);
    expect((await send(...get('/shop/none'))).text).toBe('no /none');
    expect((await send('', { method: 'PUT', path: '/shop/b' })).text).toBe('no PUT');
  });

  test('OPTIONS is mediated only where it is listed and may be forwarded', async () => {
    const { send } = await deploy(readAndDelete);
    const options = (path, headers) => send('', { method: 'OPTIONS', path, headers });
    expect((await options('/shop/a')).headers.get('Allow')).toBe('GET, HEAD');
    expect((await options('/shop/c', { 'Max-Forwards': '3' })).text).toBe('c 2');
    expect((await options('/shop/c', { 'Max-Forwards': '0' })).headers.get('Allow')).toBe('GET');
  });
});

describe('what a resource is told', () => {
  const read = async (expression, path) => {
    const attributes = 'context="/shop" version="v1" version-type="url"';
    const { send } = await deploy(api(attributes, resource('uri-template="/items/{id}"', answer('$1', expression))));
    return send(...get(`/shop/v1/items/${path}`, { headers: { Host: 'shop.example' } }));
  };
  test.each([
    ['$ctx:uri.var.id', 'caf%C3%A9%20noir', 'café noir'],
    ['$ctx:query.param.q', '7?q=salt+%26+lime', 'salt & lime'],
    ['$ctx:query.param.q', '7?q=1&q=2', '2'],
    ['$ctx:query.param.q', '7?q=1&b&c=2', '1&b'],
    ['$ctx:query.param.q', '7?q=a=b', 'a=b'],
    ['$ctx:SYNAPSE_REST_API', '7', 'Shop:vv1'],
    ['$ctx:REST_API_CONTEXT', '7', '/shop'],
    ['$ctx:REST_URL_PATTERN', '7', '/items/{id}'],
    ['$ctx:REST_URL_PREFIX', '7', 'http://shop.example'],
    ['$ctx:REST_FULL_REQUEST_PATH', '7?a=1', '/shop/v1/items/7?a=1'],
    ['$axis2:REST_URL_POSTFIX', '7?a=1', '/items/7?a=1'],
    ['$axis2:REMOTE_HOST', '7', '127.0.0.1'],
  ])('%s of …/%s is %s', async (expression, path, value) => {
    expect((await read(expression, path)).text).toBe(value);
  });

  test('a bad escape is answered with 400', async () => {
    const reply = await read('1', '7?q=%zz');
    expect(reply.status).toBe(400);
    expect(JSON.parse(reply.text).error).toBe('the URL holds a malformed percent escape in "%zz"');
  });
});

describe('faults', () => {
  const withHandlers = (mediators, own = answer('own')) => `
    <sequence name="fault">${answer('global $1', '$ctx:ERROR_CODE')}</sequence>
    <sequence name="failing"><throwError type="RECEIVED" errorMessage="no"/></sequence>
    ${shop(`<resource><inSequence>${mediators}</inSequence><faultSequence>${own}</faultSequence></resource>`)}`;

  test("the resource's handler comes first, and the global one takes its faults", async () => {
    const failing = '<sequence key="failing"/>';
    expect((await (await deploy(withHandlers(failing))).send(...get('/shop'))).text).toBe('own');
    expect((await (await deploy(withHandlers(failing, failing))).send(...get('/shop'))).text).toBe('global RECEIVED');
  });

  test('a bad escape goes to the global handler', async () => {
    const { send } = await deploy(withHandlers('<respond/>'));
    expect((await send(...get('/shop?q=%'))).text).toBe('global 400');
  });

  test('a receiving sequence has only the global handler', async () => {
    const { url } = await startBackend();
    const { send } = await deploy(
      withHandlers(`<send receive="failing"><endpoint><address uri="${url}"/></endpoint></send>`),
    );
    expect((await send('<a/>', { path: '/shop' })).text).toBe('global RECEIVED');
  });
});

test('publishSwagger serves its document', async () => {
  const { send } = await deploy(
    `<localEntry key="spec">{"openapi":"3.0.1"}</localEntry>${named('A', 'context="/a" publishSwagger="spec"')}`,
  );
  const reply = await send(...get('/a?swagger.json'));
  expect([reply.headers.get('Content-Type'), reply.text]).toEqual(['application/json', '{"openapi":"3.0.1"}']);
});

test.each([
  [named('A', 'context="a"'), 'error invalid-value: <api>: "context" must begin with "/"'],
  [named('A', 'context="/a" version="1"'), 'error required-attribute: <api>: "version" also needs "version-type"'],
  [
    named('A', 'context="/a"') + named('B', 'context="/a/"'),
    'error duplicate-context: <api>: another API already serves "/a"',
  ],
  [
    named('A', 'context="/a"') + named('A', 'context="/b"'),
    'error duplicate-name: <api>: another one has the same name; rename or remove one',
  ],
  [shop(), 'error required-element: <api>: add a <resource> element'],
  [
    shop(resource('methods="GET PUT" url-mapping="/a"', ''), resource('methods="PUT" url-mapping="/a/"', '')),
    'error duplicate-resource: <resource>: an earlier resource has the same path and method',
  ],
  [
    shop(resource('url-mapping="/a" uri-template="/b"', '')),
    'error conflicting-attributes: <resource>: keep "url-mapping" or "uri-template", not both',
  ],
  [
    shop(resource('binds-to="other"', '')),
    'error invalid-value: <resource>: "binds-to": the API itself is not bound to "other"',
  ],
])('mistake %# is reported', async (definitions, problem) => {
  expect(await problems(definitions)).toEqual([problem]);
});
