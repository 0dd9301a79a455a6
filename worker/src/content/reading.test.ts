import { brotliCompressSync, deflateRawSync, deflateSync, gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { deploy, flow } from '../testing/index.ts';

const READ = '<log level="custom"><property name="t" expression="//t"/></log>';
const AS_XML = '<property name="messageType" value="application/xml" scope="axis2"/>';
const AS_JSON = '<property name="messageType" value="application/json" scope="axis2"/>';
const typed = (type: string, more = {}) => ({ headers: { 'Content-Type': type, ...more } });
const utf16le = (text: string) => Buffer.from(text, 'utf16le');

describe.each([
  ['application/xml', '<d>\r\n<t>Tromsø</t></d>\r\n'],
  ['application/json', '{\r\n"t": "Tromsø"}\r\n'],
])('%s, however it is saved', (type, text) => {
  it.each([
    ['UTF-8', Buffer.from(text), typed(type)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`), typed(type)],
    ['UTF-16LE with a mark', utf16le(`\uFEFF${text}`), typed(type)],
    ['UTF-16BE with a mark', utf16le(`\uFEFF${text}`).swap16(), typed(`${type}; charset=UTF-16`)],
    ['UTF-16LE without a mark', utf16le(text), typed(type)],
    ['ISO-8859-1', Buffer.from(text, 'latin1'), typed(`${type};charset="iso-8859-1"`)],
    ['Windows-1252, in capitals', Buffer.from(text, 'latin1'), typed(`${type}; charset=windows-1252`.toUpperCase())],
    ['gzip', gzipSync(text), typed(type, { 'Content-Encoding': 'GZIP' })],
    ['deflate', deflateSync(text), typed(type, { 'Content-Encoding': 'deflate' })],
    ['bare deflate', deflateRawSync(text), typed(type, { 'Content-Encoding': 'deflate' })],
    ['gzip, then br', brotliCompressSync(gzipSync(text)), typed(type, { 'Content-Encoding': 'gzip, br' })],
  ])('reads %s, and returns the same bytes', async (_, bytes, request) => {
    const { send, logs } = await deploy(flow(READ));
    const reply = await send(bytes, request);
    expect(logs).toEqual(['t = Tromsø']);
    expect(reply.body).toEqual(bytes);
    expect(Object.fromEntries(reply.headers)).toEqual(request.headers);
  });
});

describe('a body that cannot be read', () => {
  const gzipped = typed('application/xml', { 'Content-Encoding': 'gzip' });
  const soap12 = '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Body/></Envelope>';

  it.each([
    ['<d><t></d>', typed('application/xml'), 400, 'line 1'],
    ['<!DOCTYPE d [<!ENTITY e "x">]><d>&e;</d>', typed('application/xml'), 400, 'DOCTYPE'],
    [Buffer.from('{"t":"ø"}', 'latin1'), typed('application/json'), 400, 'offset 6 is not valid UTF-8'],
    ['<d/>', typed('application/xml; charset=klingon'), 400, 'the encoding "klingon" is not supported'],
    ['<d/>', typed('text/xml', { SOAPAction: '""' }), 400, 'its root is <d>, not a SOAP Envelope'],
    [soap12, typed('text/xml'), 400, 'wrong SOAP version for text/xml'],
    ['<a>'.repeat(6) + '</a>'.repeat(6), typed('application/xml'), 400, 'the limit of 5 (--max-depth)'],
    ['[[[[[[1]]]]]]', typed('application/json'), 400, 'the limit of 5 (--max-depth)'],
    [gzipSync(`<d>${' '.repeat(1000)}</d>`), gzipped, 413, 'the limit of 1000 (--max-body-bytes)'],
    ['{"t":1,\n}', typed('application/json'), 400, 'line 2'],
    ['<d/>', gzipped, 400, 'it is not gzip'],
    ['<d/>', typed('application/xml', { 'Content-Encoding': 'zstd' }), 415, '"zstd" is not supported'],
    ['--b\r\n\r\nx', typed('multipart/form-data; boundary=b'), 400, 'closing boundary'],
  ])('is refused with its cause: %#', async (body, request, status, cause) => {
    const { send } = await deploy(flow(READ), { limits: { depth: 5, bodyBytes: 1000 } });
    const reply = await send(body, request);
    expect([reply.status, JSON.parse(reply.text).error]).toEqual([status, expect.stringContaining(cause)]);
  });

  it('passes through while nothing reads it', async () => {
    const { send } = await deploy(flow(''));
    expect(await send('<d><t></d>')).toMatchObject({ status: 200, text: '<d><t></d>' });
  });

  it('faults once, and then reads as empty so that the handler can run', async () => {
    const report = `<log level="custom">
      <property name="code" expression="$ctx:ERROR_CODE"/><property name="nodes" expression="count($body/*)"/></log>`;
    const { send, logs } = await deploy(flow(READ, `${report}<respond/>`));
    expect((await send('{"t":')).text).toBe('{"t":');
    expect(logs.at(-1)).toBe('code = 601000, nodes = 0.0');
  });
});

it('names a character of JSON that XML cannot hold', async () => {
  const { send } = await deploy(flow(AS_XML));
  expect(JSON.parse((await send('{"t":"\\u001b[0m"}')).text).error).toBe('XML cannot hold the character U+001B');
});

describe('what a flow sees', () => {
  const wrapper = 'xmlns="http://ws.apache.org/commons/ns/payload"';
  const upload = [
    '--b\r\nContent-Disposition: form-data; name="city"\r\n\r\nTromsø\r\n--bus',
    '--b\r\nContent-Disposition: form-data; name="scan"; filename="a;b.png"\r\nContent-Type: image/png\r\n\r\nabc',
    '--b--\r\n',
  ].join('\r\n');

  it.each([
    ['text/plain', 'a < b', `<text ${wrapper}>a &lt; b</text>`],
    ['application/octet-stream', 'abc', `<binary ${wrapper}>YWJj</binary>`],
    ['application/problem+json', '{"n":1.50}', '<jsonObject><n>1.50</n></jsonObject>'],
    ['application/x-www-form-urlencoded', 'a=%C3%B8+%2B&b', '<xformValues><q>1</q><a>ø +</a><b/></xformValues>'],
    [
      'multipart/form-data; boundary=b',
      upload,
      '<mediate><city>Tromsø&#13;\n--bus</city><scan filename="a;b.png" content-type="image/png">YWJj</scan></mediate>',
    ],
  ])('of %s', async (type, body, xml) => {
    const { send } = await deploy(flow(AS_XML));
    expect((await send(body, { ...typed(type), path: '/services/Test?q=1' })).text).toBe(xml);
  });
});

describe('a compressed body that changes', () => {
  const request = typed('application/xml', { 'Content-Encoding': 'gzip' });

  it('goes on uncompressed once it is replaced', async () => {
    const { send } = await deploy(flow('<payloadFactory><format><new xmlns=""/></format></payloadFactory>'));
    const reply = await send(gzipSync('<old/>'), request);
    expect([reply.text, reply.headers.has('Content-Encoding')]).toEqual(['<new/>', false]);
  });

  it('follows a Content-Encoding that the flow sets or removes', async () => {
    const packs = await deploy(flow(`${AS_JSON}<property name="Content-Encoding" value="gzip" scope="transport"/>`));
    expect(gunzipSync((await packs.send('<n>1</n>')).body).toString()).toBe('{"n":1}');
    const unpacks = await deploy(flow('<property name="Content-Encoding" action="remove" scope="transport"/>'));
    expect((await unpacks.send(gzipSync('<old/>'), request)).text).toBe('<old/>');
  });
});
