import { expect, test } from 'vitest';
import { deploy, diagnose, flow, REPORT_ERROR, startBackend } from '../../testing/index.ts';

const wsdlOf = (url: string) => `
  <definitions xmlns="http://schemas.xmlsoap.org/wsdl/"><service name="Shop">
    <port name="Old"><address xmlns="http://schemas.xmlsoap.org/wsdl/soap/" location="${url}/old"/></port>
    <port name="New"><address xmlns="http://schemas.xmlsoap.org/wsdl/soap12/" location="${url}/new"/></port>
  </service></definitions>`;

const calling = (attributes: string, inline = '') =>
  flow(`<call><endpoint><wsdl service="Shop" ${attributes}>${inline}</wsdl></endpoint></call>`, REPORT_ERROR);

test('a port gives its address and its SOAP version, from a file or inline', async () => {
  const { url, calls } = await startBackend();
  await (await deploy(calling('port="Old" uri="file:shop.wsdl"'), { files: { 'shop.wsdl': wsdlOf(url) } })).send();
  await (await deploy(calling('port="New"', wsdlOf(url)))).send();
  expect(calls.map(({ url, headers }) => [url, headers['content-type']?.split(';')[0]])).toEqual([
    ['/old', 'text/xml'],
    ['/new', 'application/soap+xml'],
  ]);
});

test('a remote WSDL is fetched once, for the first message, and again after a failure', async () => {
  const shop = await startBackend();
  const contract = await startBackend((_, response) =>
    response.writeHead(contract.calls.length === 1 ? 503 : 200).end(wsdlOf(shop.url)),
  );
  const never = '<suspendOnFailure><errorCodes>-1</errorCodes></suspendOnFailure>';
  const { send } = await deploy(calling(`port="Old" uri="${contract.url}/?wsdl"`, never));
  expect(contract.calls).toHaveLength(0);
  expect((await send()).text).toBe("101503: the endpoint's WSDL cannot be read");
  await Promise.all([send(), send()]);
  expect([contract.calls.length, shop.calls.length]).toEqual([2, 2]);
});

test('a port or a file that is not there is a load error', async () => {
  expect(await diagnose(calling('port="Newest"', wsdlOf('http://shop.example')))).toMatchObject([
    { code: 'invalid-value', message: '<endpoint>: the WSDL has no port "Newest"; it has Old, New' },
  ]);
  expect(await diagnose(calling('port="Old" uri="file:shop.wsdl"'))).toMatchObject([{ code: 'missing-file' }]);
});
