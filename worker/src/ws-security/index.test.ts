import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { address, flow, problems } from '../testing/index.ts';
import {
  asymmetric,
  ENCRYPTED_BODY,
  policy,
  rampart,
  selfSigned,
  sp,
  TRANSPORT,
  usernameToken,
} from '../testing/security.ts';

const { key, certificate } = selfSigned('alice');
const files = { 'alice.pem': key + certificate, 'public.pem': certificate };
const ALICE = rampart('alice', 'alice');
const SECURED = '<enableSec policy="p"/>';

const entry = (assertions) => `<localEntry key="p">${policy(assertions)}</localEntry>`;
const calling = (options) => flow(`<call>${address('https://backend.example', options)}</call>`);
const proxy = (options) => `<proxy name="P"><target><inSequence><respond/></inSequence></target>${options}</proxy>`;

test.each([
  [sp('SymmetricBinding'), 'unsupported-security', 'the policy asks for <SymmetricBinding>, which is not supported'],
  [asymmetric({ options: '<sp:ProtectTokens/>' }) + ALICE, 'unsupported-security', '<ProtectTokens>'],
  [
    `${asymmetric()}<sp:EncryptedParts><sp:Header Namespace="urn:a"/></sp:EncryptedParts>`,
    'unsupported-security',
    '<Header>',
  ],
  [TRANSPORT + sp('SupportingTokens', '<sp:SamlToken/>'), 'unsupported-security', '<SamlToken>'],
  [`${TRANSPORT}<wsp:PolicyReference URI="#more"/>`, 'unsupported-security', '<PolicyReference>'],
  [`${TRANSPORT}<IncludeTimestamp xmlns="urn:other"/>`, 'unsupported-security', '<IncludeTimestamp>'],
  [
    TRANSPORT.replace('<sp:HttpsToken>', '<sp:HttpsToken RequireClientCertificate="true">'),
    'unsupported-security',
    'client certificates',
  ],
  [asymmetric({ suite: '<sp:TripleDesRsa15/>' }), 'unsupported-security', 'must be one of Basic128, Basic256'],
  [asymmetric().replace('<sp:Body/>', '<sp:Header Namespace="urn:a"/>'), 'unsupported-security', 'must sign the body'],
  [usernameToken('SignedSupportingTokens'), 'unsupported-security', '<SignedSupportingTokens> needs a binding'],
  [ENCRYPTED_BODY, 'unsupported-security', '<EncryptedParts>'],
  ['', 'invalid-value', 'the policy asks for no security'],
  [asymmetric(), 'required-element', 'name a key store'],
  [asymmetric() + rampart('alice', 'alice', '/opt/a.p12'), 'missing-file', 'set GANGLION_SECRET_A_P12'],
  [asymmetric() + rampart('alice', 'alice', 'public.pem'), 'invalid-value', 'gives no private key for "alice"'],
  [asymmetric() + ENCRYPTED_BODY + rampart('alice', 'bob'), 'missing-alias', 'no certificate for "bob" in "alice.pem"'],
  [asymmetric() + ENCRYPTED_BODY + rampart('alice', 'useReqSigCert'), 'required-element', '<encryptionUser>'],
  [usernameToken('SupportingTokens') + ALICE, 'missing-secret', 'set GANGLION_SECRET_WS_SECURITY_PASSWORD_ALICE'],
])('policy %# does not load', async (assertions, code, text) => {
  const [problem, ...others] = await problems(entry(assertions) + calling(SECURED), { files });
  expect([problem.split(':')[0], others]).toEqual([`error ${code}`, []]);
  expect(problem).toContain(text);
});

test.each([
  [calling(SECURED), 'error missing-key: <enableSec>: no policy is named "p"'],
  [proxy('<enableSec/><policy key="p"/>'), 'error missing-key: <enableSec>: no policy is named "p"'],
  [`<localEntry key="p"><a/></localEntry>${calling(SECURED)}`, '"p" is not a WS-Policy'],
  [proxy('<enableSec/>'), 'error required-attribute: <proxy>: name the security policy'],
  [proxy('<policy key="p"/>'), 'needs <enableSec/> beside it'],
  [proxy('<enableSec/><policy key="p" operationName="a"/>'), 'a policy cannot be for one operation'],
  [entry(usernameToken('SupportingTokens')) + proxy(SECURED), 'set GANGLION_SECRET_WS_SECURITY_USERS'],
  [entry(TRANSPORT) + calling(SECURED).replace('<address', '<address format="pox"'), '<enableSec> needs SOAP'],
  [entry(TRANSPORT) + flow(`<callout>${address('https://a.example')}${SECURED}</callout>`), 'move <enableSec> into'],
])('mistake %# is reported', async (definitions, text) => {
  expect(await problems(definitions, { files })).toEqual([expect.stringContaining(text)]);
});

test('an optional assertion may be one that is not supported', async () => {
  expect(await problems(entry(`${TRANSPORT}<Mtom xmlns="urn:other" wsp:Optional="true"/>`) + calling(SECURED))).toEqual(
    [],
  );
});

test('a PKCS#12 file opens only with its password', async () => {
  const folder = folderWith({ 'alice.pem': key + certificate });
  execFileSync('openssl', 'pkcs12 -export -in alice.pem -name Alice -out a.p12 -passout pass:other'.split(' '), {
    cwd: folder,
  });
  const store = { 'a.p12': readFileSync(join(folder, 'a.p12')) };
  const definitions = entry(asymmetric() + rampart('alice', 'alice', 'a.p12')) + calling(SECURED);
  expect(await problems(definitions, { files: store })).toEqual([expect.stringContaining('"a.p12" cannot be read')]);
  expect(await problems(definitions, { files: { ...store, '.env': 'a.p12.password=other' } })).toEqual([]);
});
