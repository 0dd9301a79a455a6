import { bothAdapters, eventually } from '@ganglion/shared/testing';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { AS_SOAP, address, answer, deploy, flow, REPORT_ERROR, soap, startBackend } from '../testing/index.ts';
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
} from '../testing/security.ts';
import { NONCES } from './nonces.ts';

const [alice, bob, eve] = ['alice', 'bob', 'eve'].map((name) => selfSigned(name));
const files = {
  'alice.pem': alice.key + alice.certificate + bob.certificate,
  'bob.pem': bob.key + bob.certificate + alice.certificate,
  'eve.pem': eve.key + eve.certificate + bob.certificate,
  '.env': `ws-security.users='{"alice": "tulip", "eve": {"password": "nettle", "roles": ["admin"]}}'
ws-security.password.alice=tulip
ws-security.password.eve=nettle
ws-security.password.mallory=tulip`,
};
const ORDER = soap('<order>tea</order>');
const DIGEST = usernameToken('SupportingTokens', '<sp:HashPassword/>');
const SEALED = asymmetric() + ENCRYPTED_BODY;
const CONFIRMED = sp('Wss11', '<sp:RequireSignatureConfirmation/>');

const entry = (key, document) => `<localEntry key="${key}">${document}</localEntry>`;

function service(assertions, mediators = '<respond/>', version = undefined) {
  return `${entry('bob', policy(assertions + rampart('bob', 'useReqSigCert'), version))}
    <proxy name="Secure"><target><inSequence><log level="custom"><property name="saw" expression="$env"/></log>${mediators}</inSequence>
      <faultSequence><log level="custom"><property name="saw" value="a fault"/></log></faultSequence></target>
      <policy key="bob"/><enableSec/></proxy>`;
}

function client(assertions, url, user = 'alice', version = undefined) {
  return (
    entry('own', policy(assertions + rampart(user, 'bob'), version)) +
    flow(`<call>${address(url, '<enableSec policy="own"/>')}</call>`, REPORT_ERROR)
  );
}

/** The request that an endpoint makes of `body`. */
async function secured(assertions, { user = 'alice', body = ORDER } = {}) {
  const backend = await startBackend((_, response) => response.writeHead(202).end());
  await (await deploy(client(assertions, backend.url, user), { files })).send(body, AS_SOAP);
  return backend.calls[0].body;
}

async function serve(definitions, options = {}) {
  const { send, logs } = await deploy(definitions, { files, ...options });
  return {
    send: (body, request = {}) => send(body, { ...AS_SOAP, path: '/services/Secure', ...request }),
    logs,
    seen: () => logs.filter((line) => line.includes('saw = ')),
  };
}

async function expectRefusal(definitions, request, code, cause) {
  const { send, logs, seen } = await serve(definitions);
  const reply = await send(request);
  expect([reply.status, /wsse:(\w+)</.exec(reply.text)?.[1]]).toEqual([500, code]);
  expect(logs.join()).toContain(cause);
  expect(seen()).toEqual([]);
}

afterEach(() => vi.useRealTimers());

describe('an endpoint and a proxy agree', () => {
  const payload = '<o xmlns:x="urn:x"><i t="x:y">tea &#13;\u2028é<![CDATA[<]]></i></o>';
  test.each([
    ['a digest', DIGEST],
    ['policy 1.1', SEALED + usernameToken('SignedSupportingTokens'), SECURITY_POLICY_11],
    ['key identifiers', asymmetric({ reference: '<sp:RequireKeyIdentifierReference/>' })],
    ['encrypting first', asymmetric({ options: '<sp:EncryptBeforeSigning/>' }) + ENCRYPTED_BODY],
    ['a hidden signature', asymmetric({ options: '<sp:EncryptSignature/>' }) + ENCRYPTED_BODY + CONFIRMED],
  ])('on %s', async (_, assertions, version = undefined) => {
    const both =
      service(assertions, '<respond/>', version) + client(assertions, 'local://services/Secure', 'alice', version);
    const { text } = await (await deploy(both, { files })).send(soap(payload), AS_SOAP);
    expect(text).toMatch(/<o xmlns:x="urn:x"><i t="x:y">tea &#13;\u2028é(&lt;|<!\[CDATA\[<]]>)<\/i><\/o>/);
    expect(text).not.toContain('Security');
  });

  test('on SOAP 1.2 with an empty body and a default namespace', async () => {
    const { send } = await deploy(service(SEALED) + client(SEALED, 'local://services/Secure'), { files });
    const envelope = '<Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Body/></Envelope>';
    const reply = await send(envelope, { headers: { 'Content-Type': 'application/soap+xml' } });
    expect(reply.text).toMatch(/2003\/05\/soap-envelope.*<soapenv:Body [^>]*\/>/);
  });
});

describe('a proxy refuses', () => {
  test.each([
    ['a changed body', (request) => request.replace('tea', 'gold'), 'FailedCheck', 'a signed part has been changed'],
    ['an unsigned second body', withSecondBody, 'InvalidSecurity', 'more than one <Body>'],
    ['an unsigned body in place of the signed one', withWrappedBody, 'FailedCheck', 'its <Body> is not signed'],
    ['no security', () => ORDER, 'InvalidSecurity', 'it has no <Security>'],
    [
      'no signature',
      (request) => request.replace(/<ds:Signature .*<\/ds:Signature>/s, ''),
      'FailedCheck',
      'no <Signature>',
    ],
    ['what is not XML', () => '<', 'InvalidSecurity', 'not a SOAP envelope'],
  ])('%s', async (_, change, code, cause) => {
    await expectRefusal(service(asymmetric()), change(await secured(asymmetric())), code, cause);
  });

  test('an expired timestamp', async () => {
    const request = await secured(asymmetric());
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 301_000 });
    await expectRefusal(service(asymmetric()), request, 'MessageExpired', 'its timestamp expired');
  });

  test.each([DIGEST, usernameToken('SupportingTokens')])('a wrong password (%#)', async (token) => {
    const request = (await secured(token, { user: 'eve' })).replace('>eve<', '>alice<');
    await expectRefusal(service(token), request, 'FailedAuthentication', 'the password of "alice" is wrong');
  });

  test.each([
    ['an unknown user', DIGEST, DIGEST, 'mallory', 'FailedAuthentication', 'is no user'],
    ['text for a digest', DIGEST, usernameToken('SupportingTokens'), 'alice', 'InvalidSecurity', 'not a digest'],
    ['an untrusted signer', asymmetric(), asymmetric(), 'eve', 'FailedCheck', 'not trusted'],
    ['a body in the clear', SEALED, asymmetric(), 'alice', 'FailedCheck', 'no <EncryptedData>'],
    [
      'an unsigned token',
      asymmetric() + usernameToken('SignedSupportingTokens'),
      asymmetric() + DIGEST,
      'alice',
      'FailedCheck',
      '<UsernameToken> is not signed',
    ],
    ['a weaker digest', asymmetric({ suite: '<sp:Basic256Sha256/>' }), asymmetric(), 'alice', 'FailedCheck', 'sha1'],
    [
      'AES-CBC where the policy has GCM',
      asymmetric({ suite: '<sp:Basic256GCM/>' }) + ENCRYPTED_BODY,
      SEALED,
      'alice',
      'FailedCheck',
      'aes256-gcm',
    ],
  ])('%s', async (_, asked, sent, user, code, cause) => {
    await expectRefusal(service(asked), await secured(sent, { user }), code, cause);
  });

  test('its own reply as a request', async () => {
    const { send } = await serve(service(asymmetric()));
    const reply = await send(await secured(asymmetric()));
    expect([reply.status, (await send(reply.text)).status]).toEqual([200, 500]);
  });

  test.each([
    [{ signedBytes: 500 }, 'it is larger than the limit of 500 (--max-signed-bytes)'],
    [{ signedParts: 1 }, 'it signs more parts than the limit of 1 (--max-signed-parts)'],
  ])('a message beyond %o', async (limits, cause) => {
    const { send, logs } = await serve(service(asymmetric()), { limits });
    expect((await send(await secured(asymmetric()))).status).toBe(500);
    expect(logs.join()).toContain(cause);
  });

  test('a user without the role', async () => {
    const roles = `<CarbonSecConfig xmlns="http://www.wso2.org/products/carbon/security"><Authorization>
      <property name="org.wso2.carbon.security.allowedroles">admin,audit</property></Authorization></CarbonSecConfig>`;
    const { send } = await serve(service(DIGEST + roles, answer('$1', '$axis2:username')));
    expect((await send(await secured(DIGEST))).text).toContain('FailedAuthentication');
    expect((await send(await secured(DIGEST, { user: 'eve' }))).text).toContain('eve');
  });

  test('every change to the ciphertext with the same fault', async () => {
    const request = await secured(SEALED);
    const { send } = await serve(service(SEALED));
    const replies = new Set();
    for (const [value] of request.matchAll(/(?<=<xenc:CipherValue>)[^<]+/g)) {
      for (const index of [0, 7, -17, -1]) {
        const bytes = Buffer.from(value, 'base64');
        bytes[(index + bytes.length) % bytes.length] ^= 0x21;
        replies.add((await send(request.replace(value, bytes.toString('base64')))).text);
      }
    }
    expect([...replies]).toEqual([expect.stringContaining('The signature or decryption was invalid')]);
  });

  test('plain requests from an inbound endpoint and from local://, before pre-mediate', async () => {
    const inbound = `<inboundEndpoint name="side" protocol="http"><parameters><parameter name="inbound.http.port">8000</parameter>
      <parameter name="dispatch.filter.pattern">.*</parameter></parameters></inboundEndpoint>`;
    const { send, seen } = await serve(
      service(DIGEST) + inbound + flow(`<call>${address('local://services/Secure')}</call>`),
    );
    expect((await send(ORDER, { listener: 'side' })).text).toContain('InvalidSecurity');
    expect((await send(ORDER, { path: '/services/Test' })).text).toContain('InvalidSecurity');
    expect((await send('', { method: 'GET', path: '/services/Secure?wsdl' })).text).toContain('definitions');
    expect(seen()).toEqual([]);
    const early = await serve(`${service(DIGEST)}<sequence name="pre-mediate"><respond/></sequence>`);
    expect((await early.send(ORDER)).text).toContain('InvalidSecurity');
  });

  test('HTTP under the transport binding', async () => {
    const request = await secured(asymmetric() + DIGEST);
    const { send } = await serve(service(TRANSPORT + DIGEST));
    expect((await send(request)).text).toContain('InvalidSecurity');
    expect((await send(request, { secure: true })).text).toMatch(/Timestamp.*<order>tea/);
  });
});

describe.each(bothAdapters())('$name', ({ open }) => {
  test.each([
    ['nonce', DIGEST],
    ['signature', asymmetric()],
  ])('a replayed %s is refused', async (what, assertions) => {
    const request = await secured(assertions);
    const { send, logs } = await serve(service(assertions), { state: await open() });
    expect([(await send(request)).status, (await send(request)).status]).toEqual([200, 500]);
    expect(logs.join()).toContain(`its ${what} has been used before`);
  });

  test('a nonce stays with its request, so that another worker can repeat that, until it expires', async () => {
    const { claim } = (await open()).use(NONCES);
    expect([await claim('n', 'a', 60_000), await claim('n', 'a', 60_000), await claim('n', 'b', 60_000)]).toEqual([
      true,
      true,
      false,
    ]);
    await claim('brief', 'a', 1);
    await eventually(async () => expect(await claim('brief', 'b', 1)).toBe(true));
  });
});

test('the fault for an operation that the WSDL lacks is protected too', async () => {
  const wsdl =
    '<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" targetNamespace="urn:a"><portType name="A"><operation name="other"/></portType></definitions>';
  const { send, seen } = await serve(service(SEALED).replace('<enableSec/>', `$&<publishWSDL>${wsdl}</publishWSDL>`));
  const { status, text } = await send(await secured(SEALED));
  expect([status, text.includes('EncryptedData'), seen()]).toEqual([500, true, []]);
});

test('a join across clients protects its result for the client that gets it', async () => {
  const join = `<sequence name="pair"><aggregate><correlateOn expression="//order"/>
    <completeCondition><messageCount min="2"/></completeCondition>
    <onComplete expression="//order"><respond/></onComplete></aggregate></sequence>`;
  const { send } = await serve(join + service(SEALED, '<sequence key="pair"/>') + flow('<sequence key="pair"/>'));
  await send(ORDER, { path: '/services/Test' });
  expect((await send(await secured(SEALED))).text).toContain('EncryptedData');
});

test('the flow sees only what was signed', async () => {
  const assertions = asymmetric({ headers: '<sp:Header Namespace="urn:signed"/>' });
  const headers =
    '<a xmlns="urn:signed"/><b/><ReplyTo xmlns="http://www.w3.org/2005/08/addressing">http://elsewhere.example</ReplyTo>';
  const request = await secured(assertions, { body: soap('<order>tea</order>', headers) });
  const { send, seen } = await serve(service(assertions, answer('[$1]', "get-property('ReplyTo')")));
  const changed = request
    .replace('tea', 't<!-- x -->ea')
    .replace(
      '<b/>',
      '<b/><To xmlns="http://www.w3.org/2005/08/addressing">x</To><ReplyTo xmlns="http://www.w3.org/2005/08/addressing">y</ReplyTo>',
    );
  expect((await send(changed)).text).toContain('[]');
  expect(seen()[0]).toMatch(/<s:Header><a [^>]*\/><\/s:Header><s:Body [^>]*><order>tea<\/order>/);
});

test.each([
  [
    'a fault',
    '<makefault><code value="s:Server" xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"/><reason value="hush"/></makefault><respond/>',
    /EncryptedData/,
  ],
  [
    'JSON',
    '<payloadFactory media-type="json"><format>{"a": "hush"}</format></payloadFactory><respond/>',
    /EncryptedData/,
  ],
  ['an unanswered error', '<call><endpoint key="hush"/></call>', /^$|its cause is in the log/],
])('%s does not leave in the clear', async (_, mediators, expected) => {
  const { send } = await serve(service(SEALED, mediators).replace(/<faultSequence>.*<\/faultSequence>/, ''));
  const { text } = await send(await secured(SEALED));
  expect(text).toMatch(expected);
  expect(text).not.toContain('hush');
});

describe('an endpoint faults', () => {
  const UNTRUSTED = "303003: The backend's reply does not meet the security policy";
  test.each([
    ['on a reply with no security', (_, response) => response.setHeader('Content-Type', 'text/xml').end(ORDER)],
    ['on an empty reply', (_, response) => response.end()],
    ['on its own request, sent back', undefined],
  ])('%s', async (_, respond) => {
    const { url } = await startBackend(respond);
    const { send } = await deploy(client(asymmetric(), url), { files });
    expect((await send(ORDER, AS_SOAP)).text).toContain(UNTRUSTED);
  });

  test.each([
    ['rather than use HTTP', TRANSPORT + sp('EndorsingSupportingTokens', x509Token('AlwaysToRecipient')), AS_SOAP],
    ['rather than send what is not SOAP', DIGEST, {}],
  ])('%s', async (_, assertions, request) => {
    const { url, calls } = await startBackend();
    const { send } = await deploy(client(assertions, url), { files });
    expect((await send(ORDER, request)).text).toContain('The request cannot be sent as its security policy asks');
    expect(calls).toEqual([]);
  });
});

test('a callout has a policy for each direction', async () => {
  const proxy = `<proxy name="Secure"><target><inSequence><respond/></inSequence></target><enableSec/>
    <policy key="token" type="in"/><policy key="bob-signs" type="out"/></proxy>`;
  const callout =
    '<callout serviceURL="local://services/Secure"><enableSec outboundPolicy="token" inboundPolicy="alice-checks"/></callout>';
  const policies =
    entry('token', policy(DIGEST + rampart('alice', 'bob'))) +
    entry('bob-signs', policy(asymmetric() + rampart('bob', 'alice'))) +
    entry('alice-checks', policy(asymmetric() + rampart('alice', 'bob')));
  const { send } = await deploy(policies + proxy + flow(callout), { files });
  expect((await send(ORDER, AS_SOAP)).text).toMatch(/<s:Body [^>]*wsu:Id[^>]*><order>tea/);
});
