import { describe, expect, it } from 'vitest';
import { deploy, flow, startBackend } from '../testing/index.ts';

const axis2 = (name: string, value: string) => `<property name="${name}" value="${value}" scope="axis2"/>`;
const payload = (xml: string) => `<payloadFactory><format>${xml}</format></payloadFactory>`;
const call = (url: string, attributes = '') =>
  `<call><endpoint><address uri="${url}" ${attributes}/></endpoint></call>`;
const WRAPPER = 'xmlns="http://ws.apache.org/commons/ns/payload"';

describe('messageType', () => {
  it.each([
    ['application/json', '<r><a>1</a><a>x</a></r>', '{"r":{"a":[1,"x"]}}'],
    ['application/xml', '{"n":9007199254740993}', '<jsonObject><n>9007199254740993</n></jsonObject>'],
    ['application/x-www-form-urlencoded', '{"a b":"x&y ø","n":[1,2]}', 'a%20b=x%26y%20%C3%B8&n=1&n=2'],
    ['text/plain', `<text ${WRAPPER}>a &lt; b</text>`, 'a < b'],
    ['text/plain', '{"a": 1}', '{"a": 1}'],
  ])('%s converts %s', async (type, body, converted) => {
    const { send } = await deploy(flow(axis2('messageType', type)));
    const reply = await send(body);
    expect([reply.text, reply.headers.get('Content-Type')]).toEqual([converted, `${type}; charset=UTF-8`]);
  });

  it('writes a binary element as its bytes', async () => {
    const { send } = await deploy(
      flow(payload(`<binary ${WRAPPER}>AP8=</binary>`) + axis2('messageType', 'image/png')),
    );
    const reply = await send();
    expect([reply.body, reply.headers.get('Content-Type')]).toEqual([Buffer.of(0, 255), 'image/png']);
  });

  it('writes a multipart form that another reader understands', async () => {
    const { send } = await deploy(flow(axis2('messageType', 'multipart/form-data')));
    const { text, headers } = await send('<f><city>Tromsø</city><scan filename="a.txt">YWJj</scan></f>');
    const form = await new Response(text, { headers: [...headers] }).formData();
    const scan = form.get('scan') as File;
    expect([form.get('city'), scan.name, await scan.text()]).toEqual(['Tromsø', 'a.txt', 'abc']);
  });

  it('leaves the label to ContentType, and the charset to setCharacterEncoding', async () => {
    const labelled = axis2('ContentType', 'application/hal+json') + axis2('setCharacterEncoding', 'false');
    const { send } = await deploy(flow(axis2('messageType', 'application/json') + labelled));
    expect((await send('<a/>')).headers.get('Content-Type')).toBe('application/hal+json');
  });

  it('puts a form in the query of a GET', async () => {
    const { url, calls } = await startBackend();
    const asForm = axis2('messageType', 'application/x-www-form-urlencoded') + axis2('HTTP_METHOD', 'GET');
    await (await deploy(flow(asForm + call(`${url}/find`)))).send('<q><city>New York</city></q>');
    expect(calls).toMatchObject([{ method: 'GET', url: '/find?city=New%20York', body: '' }]);
  });
});

describe('a charset that lacks a character', () => {
  const latin1 = axis2('CHARACTER_SET_ENCODING', 'ISO-8859-1');

  it('gets a reference in XML', async () => {
    const reply = await (await deploy(flow(latin1))).send('<a b="€">ø<![CDATA[<€]]></a>');
    expect(reply.body.toString('latin1')).toBe('<a b="&#x20ac;">ø&lt;&#x20ac;</a>');
    expect(reply.headers.get('Content-Type')).toBe('application/xml; charset=ISO-8859-1');
  });

  it('gives way to UTF-8 elsewhere', async () => {
    const reply = await (await deploy(flow(latin1))).send('{"a":"€"}');
    expect([reply.text, reply.headers.get('Content-Type')]).toEqual(['{"a":"€"}', 'application/json; charset=UTF-8']);
  });
});

describe('the status', () => {
  const fault = '<makefault version="pox"><reason value="no"/></makefault>';

  it.each([
    [axis2('HTTP_SC', '404') + fault, 404],
    [axis2('HTTP_SC', 'teapot'), 200],
    [axis2('HTTP_SC', '100'), 200],
    [axis2('SC_ACCEPTED', 'true') + fault, 202],
    [fault, 500],
    [axis2('FAULTS_AS_HTTP_200', 'true') + fault, 200],
  ])('after %s is %i', async (mediators, status) => {
    expect((await (await deploy(flow(mediators))).send()).status).toBe(status);
  });

  it.each([axis2('HTTP_SC', '204'), axis2('NO_ENTITY_BODY', 'true')])('comes without a body after %s', async (xml) => {
    expect((await (await deploy(flow(xml))).send()).text).toBe('');
  });

  it("keeps a backend's reason phrase only with the backend's status", async () => {
    const { url } = await startBackend((_, response) => response.writeHead(404, 'No Such Order').end());
    expect((await (await deploy(flow(call(url)))).send()).statusText).toBe('No Such Order');
    expect((await (await deploy(flow(call(url) + axis2('HTTP_SC', '200')))).send()).statusText).toBeUndefined();
  });

  it('is 502 when the unreadable body came from a backend', async () => {
    const { url } = await startBackend((_, response) =>
      response.setHeader('Content-Type', 'application/json').end('{'),
    );
    const reply = await (await deploy(flow(call(url) + axis2('messageType', 'application/xml')))).send();
    expect([reply.status, reply.text]).toEqual([502, expect.stringContaining("the backend's response cannot be read")]);
  });
});

describe('headers', () => {
  it('pass, but for those about one hop or about the sender', async () => {
    const headers = { Connection: 'X-Hop', 'X-Hop': '1', TE: 'trailers', 'User-Agent': 'curl', Cookie: 'a=1' };
    const reply = await (await deploy(flow(''))).send('<a/>', { headers });
    expect(reply.headers.flat).toEqual(['Content-Type', 'application/xml', 'Cookie', 'a=1']);
  });

  it('about the sender pass when the settings preserve them', async () => {
    const files = { 'conf/synapse.properties': 'http.headers.preserve=User-Agent' };
    const reply = await (await deploy(flow(''), { files })).send('<a/>', { headers: { 'User-Agent': 'curl' } });
    expect(reply.headers.get('User-Agent')).toBe('curl');
  });

  it('take any text as one value', async () => {
    const { url, calls } = await startBackend();
    const copied = '<property name="X-Note" expression="json-eval($.note)" scope="transport"/>';
    await (await deploy(flow(copied + call(url)))).send('{"note":"東京\\r\\nX-Admin: yes"}');
    expect(calls[0]?.headers).not.toHaveProperty('x-admin');
    expect(Buffer.from(String(calls[0]?.headers['x-note']), 'latin1').toString()).toBe('東京 X-Admin: yes');
  });

  it('fault on a name that HTTP does not allow', async () => {
    const reply = await (await deploy(flow('<property name="a b" value="1" scope="transport"/>'))).send();
    expect([reply.status, JSON.parse(reply.text).error]).toEqual([500, '"a b" cannot be the name of an HTTP header']);
  });
});
