import { once } from 'node:events';
import { createServer, type ServerOptions } from 'node:https';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { address, deploy, flow, REPORT_ERROR } from '../../testing/index.ts';
import { selfSigned } from '../../testing/security.ts';
import { type BackendTrust, backendTls } from './tls.ts';

const [own, other] = [selfSigned('own'), selfSigned('other', 'DNS:other.example')].map(({ key, certificate }) => ({
  key,
  cert: certificate,
}));
const mutual = { ...own, ca: other.cert, requestCert: true };

test.each<[string, ServerOptions, BackendTrust | undefined, RegExp]>([
  ['an unknown authority is refused', own, undefined, /^101500/],
  ['an own authority is trusted', own, { ca: own.cert }, /^secure$/],
  ["a trusted certificate for another host's name is refused", other, { ca: other.cert }, /^101500/],
  ['verification can be turned off', other, { insecure: true }, /^secure$/],
  ['a backend that wants a client certificate refuses without one', mutual, { ca: own.cert }, /^1015/],
  ['a client certificate is presented', mutual, { ca: own.cert, ...other }, /^secure$/],
])('%s', async (_, serverOptions, trust, expected) => {
  const server = createServer(serverOptions, (_, response) => response.end('secure'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { send } = await deploy(flow(`<call>${address(url)}</call>`, REPORT_ERROR), {
    settings: { backendTls: trust && backendTls(trust) },
  });
  expect((await send()).text).toMatch(expected);
});

test.each<[BackendTrust, string]>([
  [{ ca: 'not PEM' }, '--backend-ca cannot be used'],
  [{ cert: own.cert }, 'needs both --backend-cert and --backend-key'],
  [{ cert: own.cert, key: other.key }, '--backend-cert and --backend-key cannot be used'],
])('unusable files are refused at the start (%#)', (trust, text) => {
  expect(() => backendTls(trust)).toThrow(text);
});
