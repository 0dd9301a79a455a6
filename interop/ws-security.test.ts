/** Ganglion and Apache CXF call each other under the same policies. Alice is the client, and bob the service. */

import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { endProcess, freePort, outputShows } from '@ganglion/shared/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { definitions, ROOT } from '../e2e/support/processes.ts';
import { soap, startBackend } from '../worker/src/testing/index.ts';
import {
  asymmetric,
  ENCRYPTED_BODY,
  policy,
  rampart,
  SECURITY_POLICY_11,
  selfSigned,
  sp,
  TRANSPORT,
  usernameToken,
  withSecondBody,
  withWrappedBody,
  x509Token,
} from '../worker/src/testing/security.ts';
import { startPeer } from './support/peer.ts';

const THUMBPRINT = '<sp:RequireThumbprintReference/>';
const CONFIRMED = sp('Wss11', '<sp:MustSupportRefThumbprint/><sp:RequireSignatureConfirmation/>');
const GCM = '<Basic256GCM xmlns="http://cxf.apache.org/custom/security-policy"/>';

const POLICIES = {
  'password-over-https': TRANSPORT + usernameToken('SignedSupportingTokens'),
  'certificate-over-https': TRANSPORT + sp('EndorsingSupportingTokens', x509Token('AlwaysToRecipient')),
  digest: usernameToken('SupportingTokens', '<sp:HashPassword/>'),
  signed: asymmetric(),
  'encrypted-policy-1.1': asymmetric() + ENCRYPTED_BODY,
  'basic128-key-identifier':
    asymmetric({ suite: '<sp:Basic128/>', reference: '<sp:RequireKeyIdentifierReference/>' }) + ENCRYPTED_BODY,
  'sha256-thumbprint-confirmed':
    asymmetric({ suite: '<sp:Basic256Sha256/>', reference: THUMBPRINT }) + ENCRYPTED_BODY + CONFIRMED,
  'gcm-encrypted-first': asymmetric({ suite: GCM, options: '<sp:EncryptBeforeSigning/>' }) + ENCRYPTED_BODY,
  'hidden-signature-and-password':
    asymmetric({ options: '<sp:EncryptSignature/>' }) +
    ENCRYPTED_BODY +
    CONFIRMED +
    usernameToken('SignedEncryptedSupportingTokens'),
};
const ORDER = '<o:order xmlns:o="urn:orders" xmlns:Z="urn:z" Z:rush="no">tea &amp; café</o:order>';
const ECHOED = />tea &amp; café<\/o:order>/;

const folder = mkdtempSync(join(tmpdir(), 'ganglion-interop-'));
const [cxfPort, cxfTlsPort, controlPort, ownPort, ownTlsPort] = await Promise.all(Array.from({ length: 5 }, freePort));
const processes: ChildProcess[] = [];
let log = '';

const isTls = (name) => name.endsWith('https');
const cxfUrl = (name) =>
  isTls(name) ? `https://127.0.0.1:${cxfTlsPort}/${name}` : `http://127.0.0.1:${cxfPort}/${name}`;
const ownUrl = (name) =>
  `${isTls(name) ? `https://127.0.0.1:${ownTlsPort}` : `http://127.0.0.1:${ownPort}`}/services/${name}`;
const write = (name, content) => writeFileSync(join(folder, name), content);
const run = (command, args) => execFileSync(command, args.split(' '), { cwd: folder, stdio: 'pipe' });

function writeKeyStores() {
  for (const name of ['alice', 'bob']) {
    const { key, certificate } = selfSigned(name);
    write(`${name}.key`, key);
    write(`${name}.crt`, certificate);
    run(
      'openssl',
      `pkcs12 -export -inkey ${name}.key -in ${name}.crt -name ${name} -out ${name}.p12 -passout pass:example`,
    );
  }
  for (const [name, other] of [
    ['alice', 'bob'],
    ['bob', 'alice'],
  ]) {
    run('keytool', `-importcert -noprompt -alias ${other} -file ${other}.crt -keystore ${name}.p12 -storepass example`);
  }
}

/** A proxy that sends each request on, under a policy, to the address in its `Target` header. */
function caller(name, document) {
  return `<localEntry key="alice-${name}">${document}</localEntry>
    <proxy name="call-${name}"><target><inSequence><header name="To" expression="$trp:Target"/>
      <call><endpoint><default><enableSec policy="alice-${name}"/></default></endpoint></call><respond/>
    </inSequence></target></proxy>`;
}

function writeConfiguration() {
  mkdirSync(join(folder, 'cxf'));
  const artifacts = Object.entries(POLICIES).map(([name, assertions]) => {
    const version = name.endsWith('1.1') ? SECURITY_POLICY_11 : undefined;
    write(`cxf/${name}.xml`, policy(assertions, version));
    return `${caller(name, policy(assertions + rampart('alice', 'bob', 'alice.p12'), version))}
      <localEntry key="bob-${name}">${policy(assertions + rampart('bob', 'useReqSigCert', 'bob.p12'), version)}</localEntry>
      <proxy name="${name}"><target><inSequence><respond/></inSequence></target><enableSec/><policy key="bob-${name}"/></proxy>`;
  });
  const brief = caller(
    'brief',
    policy(POLICIES.signed + rampart('alice', 'bob', 'alice.p12', '<timestampTTL>1</timestampTTL>')),
  );
  const guessing = caller('guessing', policy(POLICIES.digest + rampart('eve', 'bob')));
  write('synapse.xml', definitions(artifacts.join('') + brief + guessing));
}

async function startGanglion() {
  const flags = `--port ${ownPort} --https-port ${ownTlsPort} --admin-port 0 --tls-cert bob.crt --tls-key bob.key --backend-ca bob.crt`;
  const secrets = {
    GANGLION_SECRET_WS_SECURITY_USERS: '{"alice": "tulip"}',
    GANGLION_SECRET_WS_SECURITY_PASSWORD_ALICE: 'tulip',
    GANGLION_SECRET_WS_SECURITY_PASSWORD_EVE: 'nettle',
  };
  const command = [join(ROOT, 'cli/bin/ganglion.js'), 'run', 'synapse.xml', ...flags.split(' ')];
  const ganglion = spawn(process.execPath, command, { cwd: folder, env: { ...process.env, ...secrets } });
  processes.push(ganglion);
  ganglion.stdout.on('data', (chunk) => {
    log += chunk;
  });
  await outputShows(ganglion, /Ganglion is serving/);
}

beforeAll(async () => {
  writeKeyStores();
  writeConfiguration();
  await startGanglion();
  processes.push(await startPeer('SecurityPeer', folder, ...[cxfPort, cxfTlsPort, controlPort].map(String)));
});

afterAll(async () => {
  await Promise.all(processes.map((child) => endProcess(child)));
  rmSync(folder, { recursive: true });
});

async function post(url, body, headers = {}) {
  return (
    await fetch(url, {
      method: 'POST',
      body,
      headers: { 'Content-Type': 'text/xml; charset=UTF-8', SOAPAction: '""', ...headers },
    })
  ).text();
}

function cxfCalls(name, url, { password = 'tulip', lifetime = '300' } = {}) {
  return post(`http://127.0.0.1:${controlPort}/`, ORDER, {
    Policy: name,
    To: url,
    Password: password,
    Lifetime: lifetime,
  });
}

function ganglionCalls(name, url) {
  return post(`http://127.0.0.1:${ownPort}/services/call-${name}`, soap(ORDER), { Target: url });
}

/** The request that a client makes, which goes no further. */
async function captured(call) {
  const { url, calls } = await startBackend((_, response) => response.writeHead(202).end());
  await call(url);
  return calls[0].body;
}

describe.each([
  ['CXF calls Ganglion', (name) => cxfCalls(name, ownUrl(name))],
  ['Ganglion calls CXF', (name) => ganglionCalls(name, cxfUrl(name))],
])('%s', (_, call) => {
  test.each(Object.keys(POLICIES))('%s', async (name) => {
    expect(await call(name), log.slice(-600)).toMatch(ECHOED);
  });
});

describe.each([
  [
    'Ganglion refuses',
    {
      serviceUrl: ownUrl,
      make: (name) => captured((url) => cxfCalls(name, url)),
      makeBrief: () => captured((url) => cxfCalls('signed', url, { lifetime: '1' })),
      makeGuess: () => captured((url) => cxfCalls('digest', url, { password: 'nettle' })),
      faults: {
        changed: /FailedCheck/,
        expired: /MessageExpired/,
        replayed: /FailedAuthentication/,
        guessed: /FailedAuthentication/,
      },
    },
  ],
  [
    'CXF refuses',
    {
      serviceUrl: cxfUrl,
      make: (name) => captured((url) => ganglionCalls(name, url)),
      makeBrief: () => captured((url) => ganglionCalls('brief', url)),
      makeGuess: async () => (await captured((url) => ganglionCalls('guessing', url))).replace('>eve<', '>alice<'),
      faults: {
        changed: /FailedCheck/,
        expired: /MessageExpired/,
        replayed: /replay/i,
        guessed: /FailedAuthentication/,
      },
    },
  ],
])('%s', (_, { serviceUrl, make, makeBrief, makeGuess, faults }) => {
  test('a changed body', async () => {
    expect(await post(serviceUrl('signed'), await make('signed'))).toMatch(ECHOED);
    expect(await post(serviceUrl('signed'), (await make('signed')).replace('tea', 'gold'))).toMatch(faults.changed);
  });

  test('an expired timestamp', async () => {
    const request = await makeBrief();
    await sleep(1100);
    expect(await post(serviceUrl('signed'), request)).toMatch(faults.expired);
  });

  test('a replayed nonce', async () => {
    const request = await make('digest');
    expect(await post(serviceUrl('digest'), request)).toMatch(ECHOED);
    expect(await post(serviceUrl('digest'), request)).toMatch(faults.replayed);
  });

  test('a wrong password', async () => {
    expect(await post(serviceUrl('digest'), await makeGuess())).toMatch(faults.guessed);
  });
});

// CXF itself answers these two as if only the signed body were there.
describe('Ganglion refuses', () => {
  test.each([
    ['an unsigned second body', withSecondBody, /InvalidSecurity/],
    ['an unsigned body in place of the signed one', withWrappedBody, /FailedCheck/],
  ])('%s', async (_, change, fault) => {
    const request = await captured((url) => cxfCalls('signed', url));
    expect(await post(ownUrl('signed'), change(request))).toMatch(fault);
  });
});
