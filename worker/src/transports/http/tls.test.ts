import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type ServerOptions } from 'node:https';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { address, deploy, flow, REPORT_ERROR } from '../../testing/index.ts';
import { type BackendTrust, backendTls } from './tls.ts';

function selfSigned(name: string) {
  const options = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -keyout - -subj /CN=test -addext subjectAltName=${name}`;
  const pem = execFileSync('openssl', options.split(' '), { encoding: 'utf8', stdio: 'pipe' });
  const start = pem.indexOf('-----BEGIN CERTIFICATE');
  return { key: pem.slice(0, start), cert: pem.slice(start) };
}

const own = selfSigned('IP:127.0.0.1');
const other = selfSigned('DNS:other.example');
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
