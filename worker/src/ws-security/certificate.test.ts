import { generateKeyPairSync, X509Certificate } from 'node:crypto';
import forge from 'node-forge';
import { expect, test } from 'vitest';
import { isTrusted } from './certificate.ts';

const DAY_MS = 86_400_000;

function issue(name, { by = undefined, isAuthority = false, daysLeft = 1 } = {}) {
  const pair = generateKeyPairSync('rsa', { modulusLength: 1024 });
  const key = forge.pki.privateKeyFromPem(pair.privateKey.export({ type: 'pkcs1', format: 'pem' }));
  const made = forge.pki.createCertificate();
  made.publicKey = forge.pki.setRsaPublicKey(key.n, key.e);
  made.serialNumber = '01';
  made.validity = { notBefore: new Date(Date.now() - 9 * DAY_MS), notAfter: new Date(Date.now() + daysLeft * DAY_MS) };
  made.setSubject([{ name: 'commonName', value: name }]);
  made.setIssuer([{ name: 'commonName', value: by?.name ?? name }]);
  made.setExtensions([{ name: 'basicConstraints', cA: isAuthority }]);
  made.sign(by?.key ?? key, forge.md.sha256.create());
  return { name, key, certificate: new X509Certificate(forge.pki.certificateToPem(made)) };
}

const authority = issue('authority', { isAuthority: true });
const partner = issue('partner');

test.each([
  ['one in the store', partner, true],
  ['one that an authority there issued', issue('a', { by: authority }), true],
  ['one that has expired', issue('a', { by: authority, daysLeft: -1 }), false],
  ['one issued by a partner that is no authority', issue('a', { by: partner }), false],
  ["one issued in the authority's name by another key", issue('a', { by: { ...authority, key: partner.key } }), false],
])('trust in %s', (_, { certificate }, expected) => {
  expect(isTrusted(certificate, [authority.certificate, partner.certificate])).toBe(expected);
});
