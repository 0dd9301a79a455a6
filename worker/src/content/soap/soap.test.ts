import { describe, expect, it } from 'vitest';
import { deploy, flow, startBackend } from '../../testing/index.ts';
import { SOAP_11, SOAP_12 } from './envelope.ts';

const envelope = (version: string, body: string, header = '') =>
  `<soapenv:Envelope xmlns:soapenv="${version}">${header && `<soapenv:Header>${header}</soapenv:Header>`}` +
  `<soapenv:Body>${body}</soapenv:Body></soapenv:Envelope>`;
const call = (url: string, attributes = '') =>
  `<call><endpoint><address uri="${url}" ${attributes}/></endpoint></call>`;
const answering = (type: string, body: string) =>
  startBackend((_, response) => response.setHeader('Content-Type', type).end(body));
const NEW_PAYLOAD = '<payloadFactory><format><new xmlns=""/></format></payloadFactory>';
const AS_11 = { headers: { 'Content-Type': 'text/xml', SOAPAction: '"urn:buy"' } };
const AS_12 = { headers: { 'Content-Type': 'application/soap+xml; action="urn:buy"' } };

describe('SOAP versions', () => {
  it('convert with their action and header attributes, there and back', async () => {
    const { url, calls } = await startBackend();
    const { send } = await deploy(flow(call(url, 'format="soap12"')));
    const request = envelope(SOAP_11, '<a/>', '<h soapenv:mustUnderstand="1" soapenv:actor="urn:me"/>');
    const reply = await send(request, AS_11);
    expect(calls[0]?.body).toContain('soapenv:mustUnderstand="true" soapenv:role="urn:me"');
    expect(calls[0]?.body).not.toContain(SOAP_11);
    expect(calls[0]?.headers['content-type']).toBe('application/soap+xml; action="urn:buy"; charset=UTF-8');
    expect(calls[0]?.headers).not.toHaveProperty('soapaction');
    expect(reply.text).toBe(request);
  });

  it("give a client a backend's fault in its own version", async () => {
    const said = '<faultcode>soapenv:Client</faultcode><faultstring>No</faultstring><detail><d/></detail>';
    const { url } = await answering('text/xml', envelope(SOAP_11, `<soapenv:Fault>${said}</soapenv:Fault>`));
    const { text } = await (await deploy(flow(call(url)))).send(envelope(SOAP_12, '<a/>'), AS_12);
    expect(text.replaceAll('soapenv:', '')).toContain(
      '<Code><Value>Sender</Value></Code><Reason><Text xml:lang="en">No</Text></Reason><Detail><d/></Detail>',
    );
  });

  it('keep their header blocks around a new payload', async () => {
    const { text } = await (await deploy(flow(NEW_PAYLOAD))).send(envelope(SOAP_12, '<old/>', '<h/>'), AS_12);
    expect(text).toBe(envelope(SOAP_12, '<new/>', '<h/>'));
  });
});

describe('text/xml without an envelope', () => {
  const request = { headers: { 'Content-Type': 'text/xml' }, path: '/services/Test/orders' };

  it('is plain XML when it has no SOAPAction', async () => {
    const { url, calls } = await startBackend();
    const reply = await (await deploy(flow(call(url) + NEW_PAYLOAD))).send('<a/>', request);
    expect(calls).toMatchObject([{ url: '/orders', body: '<a/>' }]);
    expect([reply.text, reply.headers.get('Content-Type')]).toEqual(['<new/>', 'text/xml; charset=UTF-8']);
  });

  it('gains one for an endpoint that wants SOAP', async () => {
    const { url, calls } = await startBackend();
    await (await deploy(flow(call(url, 'format="soap11"')))).send('<a/>', request);
    expect(calls).toMatchObject([{ body: envelope(SOAP_11, '<a/>'), headers: { soapaction: '"urn:mediate"' } }]);
  });

  it('is an error in the Apache dialect', async () => {
    expect((await (await deploy(flow(NEW_PAYLOAD), { dialect: 'apache' })).send('<a/>', request)).status).toBe(400);
  });
});

describe('WS-Addressing', () => {
  const wsa = (name: string, content: string) =>
    `<${name} xmlns="http://www.w3.org/2005/08/addressing">${content}</${name}>`;
  const header = wsa('To', 'urn:shop') + wsa('MessageID', 'urn:id:7') + wsa('From', '<Address>urn:desk</Address>');
  const request = envelope(SOAP_11, '<a/>', header);

  it('fills the fields of the message', async () => {
    const fields = ['To', 'MessageID', 'From'].map(
      (name) => `<property name="${name}" expression="get-property('${name}')"/>`,
    );
    const { send, logs } = await deploy(flow(`<log level="custom">${fields.join('')}</log>`));
    await send(request, AS_11);
    expect(logs).toEqual(['To = urn:shop, MessageID = urn:id:7, From = urn:desk']);
  });

  it('stays away from the backend, and relates the response to the request', async () => {
    const { url, calls } = await startBackend();
    const { text } = await (await deploy(flow(call(url)))).send(request, AS_11);
    expect(calls[0]?.body).not.toContain('addressing');
    expect(text).toMatch(/>urn:buyResponse<\/wsa:Action>.*>urn:id:7<\/wsa:RelatesTo>/);
  });

  it('reaches the backend with PRESERVE_WS_ADDRESSING', async () => {
    const { url, calls } = await startBackend();
    await (await deploy(flow(`<property name="PRESERVE_WS_ADDRESSING" value="true"/>${call(url)}`))).send(
      request,
      AS_11,
    );
    expect(calls[0]?.body).toBe(request);
  });
});

describe('attachments', () => {
  const EDIT = '<header xmlns:m="urn:m" name="m:Via" value="here"/>';
  const include = '<xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="cid:scan%40shop"/>';
  const packaged = (body: string) =>
    `--b\r\nContent-ID: <scan@shop>\r\nContent-Type: image/png\r\n\r\nabc\r\n` +
    `--b\r\nContent-ID: <root>\r\n\r\n${envelope(SOAP_11, body)}\r\n--b--`;
  const related = (type: string) => ({
    headers: { 'Content-Type': `multipart/related; boundary=b; start="<root>"; type="${type}"` },
  });
  const SCAN = 'Content-Type: image/png\r\nContent-Transfer-Encoding: binary\r\nContent-ID: <scan@shop>\r\n\r\nabc\r\n';

  it('in MTOM read as base64, and leave an edited message as parts again', async () => {
    const { send, logs } = await deploy(
      flow(`${EDIT}<log level="custom"><property name="s" expression="//scan"/></log>`),
    );
    const reply = await send(packaged(`<scan>${include}</scan>`), related('application/xop+xml'));
    expect(logs).toEqual(['s = YWJj']);
    expect(reply.text).toContain(SCAN);
    expect(reply.text).toMatch(/<m:Via.*<scan><xop:Include [^>]*href="cid:scan@shop"/);
    expect(reply.headers.get('Content-Type')).toContain('type="application/xop+xml"; start-info="text/xml"');
  });

  it('in SwA stay beside a new payload', async () => {
    const { text } = await (await deploy(flow(NEW_PAYLOAD))).send(packaged('<old/>'), related('text/xml'));
    expect(text).toContain(envelope(SOAP_11, '<new/>'));
    expect(text).toContain(SCAN);
  });

  it('name a part that is missing', async () => {
    const request = packaged(`<scan>${include.replace('scan', 'lost')}</scan>`);
    const { text } = await (await deploy(flow(EDIT))).send(request, related('application/xop+xml'));
    expect(JSON.parse(text).error).toContain('it includes "cid:lost%40shop", which is not among its parts');
  });

  it('count against the body limit each time that they are included', async () => {
    const { send } = await deploy(flow(EDIT), { limits: { bodyBytes: 8 } });
    const reply = await send(packaged(`<scan>${include}</scan>`.repeat(3)), related('application/xop+xml'));
    expect([reply.status, reply.text]).toEqual([413, expect.stringContaining('the limit of 8 (--max-body-bytes)')]);
  });

  it('are packaged for an endpoint that asks for MTOM', async () => {
    const { url, calls } = await startBackend();
    await (await deploy(flow(call(url, 'optimize="mtom"')))).send(envelope(SOAP_11, '<a/>'), AS_11);
    expect(calls[0]?.headers).toMatchObject({
      soapaction: '"urn:buy"',
      'content-type': expect.stringContaining('xop+xml'),
    });
    expect(calls[0]?.body).toContain(envelope(SOAP_11, '<a/>'));
  });
});
