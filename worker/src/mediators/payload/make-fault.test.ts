import { describe, expect, it } from 'vitest';
import { SOAP_11, SOAP_12 } from '../../content/index.ts';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const request = (version: string) =>
  `<e:Envelope xmlns:e="${version}"><e:Header><tenant>7</tenant></e:Header><e:Body><sku>A-7</sku></e:Body></e:Envelope>`;
const AS_11 = { headers: { 'Content-Type': 'text/xml', SOAPAction: '"urn:buy"' } };
const AS_12 = { headers: { 'Content-Type': 'application/soap+xml' } };
const SAID = `<code xmlns:s="${SOAP_11}" value="s:Client"/><reason expression="concat('No ', //sku, ' &amp; co')"/>`;

describe('makefault', () => {
  it('makes a SOAP 1.1 fault that keeps the header blocks', async () => {
    const { send } = await deploy(
      flow(`<makefault>${SAID}<role>urn:stock</role><detail expression="//sku"/></makefault>`),
    );
    const { status, text } = await send(request(SOAP_11), AS_11);
    expect(status).toBe(500);
    expect(text).toContain('<soapenv:Header><tenant>7</tenant></soapenv:Header>');
    expect(text).toContain(
      `<faultcode xmlns:s="${SOAP_11}">s:Client</faultcode><faultstring>No A-7 &amp; co</faultstring>` +
        '<faultactor>urn:stock</faultactor><detail><sku>A-7</sku></detail>',
    );
  });

  it('makes a SOAP 1.2 fault, whose computed code is in the namespace of the envelope', async () => {
    const parts = `<code expression="'Receiver'"/><reason value="Closed"/><node>urn:a</node><role/><detail><d xmlns=""/></detail>`;
    const { send } = await deploy(flow(`<makefault version="soap12">${parts}</makefault>`));
    const { text } = await send(request(SOAP_12), AS_12);
    expect(text).toContain('<soapenv:Value>soapenv:Receiver</soapenv:Value>');
    expect(text.replaceAll('soapenv:', '')).toContain('Closed</Text></Reason><Node>urn:a</Node><Detail><d/></Detail>');
  });

  it.each([
    ['', '<sku>A-7</sku>', '<Exception>No A-7 &amp; co</Exception>'],
    ['<detail>Retired</detail>', '<sku>A-7</sku>', '<Exception>Retired</Exception>'],
    ['', '{"sku":"A-7"}', '{"Exception":"No A-7 & co"}'],
  ])('reaches a client that sent no SOAP as an exception: %s %s', async (detail, body, exception) => {
    const { send } = await deploy(flow(`<makefault version="soap11">${SAID}${detail}</makefault>`));
    expect(await send(body)).toMatchObject({ status: 500, text: exception });
  });

  it.each([
    ['<makefault><reason value="x"/></makefault>', 'a SOAP fault needs a <code> element'],
    [
      '<makefault><code value="s:Client"/><reason value="x"/></makefault>',
      'declare the prefix of "s:Client" with xmlns:s',
    ],
    ['<makefault version="pox"><reason/></makefault>', 'add a "value" or an "expression"'],
  ])('refuses %s', async (xml, error) => {
    expect(await diagnose(flow(xml))).toMatchObject([{ severity: 'error', message: expect.stringContaining(error) }]);
  });
});
