/** Reads WS-SecurityPolicy 1.1 and 1.2 into what one direction's messages must have. */

import type { XmlElement } from '@ganglion/shared/xml';
import { Assertion, unsupported } from './assertions.ts';
import { readSettings, type Settings } from './rampart.ts';
import { readSuite, type Suite } from './suites.ts';

export type Direction = 'request' | 'reply';

/** How a message names a certificate that it does not carry. */
export type ReferenceKind = 'thumbprint' | 'key-identifier' | 'issuer-serial';

export interface Signing {
  readonly suite: Suite;
  readonly includesCertificate: boolean;
  readonly reference: ReferenceKind;
  /** False where TLS protects the message, and the signature only proves who sent it. */
  readonly coversBody: boolean;
  coversHeader(block: XmlElement): boolean;
  /** It repeats the request's signature. */
  readonly confirms: boolean;
}

export interface Encrypting {
  readonly suite: Suite;
  readonly reference: ReferenceKind;
  readonly body: 'before-signing' | 'after-signing' | undefined;
  readonly signature: boolean;
}

export interface UsernameToken {
  readonly digest: boolean;
  readonly needsNonce: boolean;
  readonly needsCreated: boolean;
  readonly signed: boolean;
  readonly encrypted: boolean;
}

interface Binding {
  readonly https?: boolean;
  readonly signing?: Signing;
  /** Present whenever the recipient has a key, even if nothing has to be encrypted for it. */
  readonly encrypting?: Encrypting;
}

export interface Policy extends Binding {
  readonly timestamp: 'first' | 'last' | undefined;
  readonly usernameToken: UsernameToken | undefined;
  readonly settings: Settings;
}

const INCLUDED_IN: Readonly<Record<Direction, RegExp>> = {
  request: /\/(Always|Once|AlwaysToRecipient)$/,
  reply: /\/(Always|AlwaysToInitiator)$/,
};

function isIncluded(token: Assertion, direction: Direction): boolean {
  return INCLUDED_IN[direction].test(token.attribute('IncludeToken') ?? '/Always');
}

type Certificate = Pick<Signing, 'includesCertificate' | 'reference'>;

function readCertificate(holder: Assertion | undefined, name: string, direction: Direction): Certificate {
  const token = holder?.take('X509Token');
  if (!token) throw unsupported(`the policy's <${name}> must hold an <X509Token>`);
  token.disregard(/^WssX509V(3Token1[01]|1Token1[01])$/);
  const thumbprint = token.has('RequireThumbprintReference');
  const keyIdentifier = token.has('RequireKeyIdentifierReference');
  token.disregard(/^RequireIssuerSerialReference$/);
  return {
    includesCertificate: isIncluded(token, direction),
    reference: thumbprint ? 'thumbprint' : keyIdentifier ? 'key-identifier' : 'issuer-serial',
  };
}

/** A `<SignedParts>` that names nothing means everything. */
function readSignedParts(holder: Assertion): Pick<Signing, 'coversBody' | 'coversHeader'> {
  const all = holder.takeEach('SignedParts');
  const everything = all.some(({ isEmpty }) => isEmpty);
  const headers = all
    .flatMap((parts) => parts.takeEach('Header'))
    .map((header) => ({ name: header.attribute('Name'), namespace: header.attribute('Namespace') }));
  return {
    coversBody: all.filter((parts) => parts.has('Body')).length > 0 || everything,
    coversHeader: ({ local, uri }) =>
      everything || headers.some(({ name = local, namespace = uri }) => name === local && namespace === uri),
  };
}

function readAsymmetric(binding: Assertion, policy: Assertion, direction: Direction, confirms: boolean): Binding {
  const initiator = readCertificate(binding.take('InitiatorToken'), 'InitiatorToken', direction);
  const recipient = readCertificate(binding.take('RecipientToken'), 'RecipientToken', direction);
  const [sender, receiver] = direction === 'request' ? [initiator, recipient] : [recipient, initiator];
  const suite = readSuite(binding);
  const parts = readSignedParts(policy);
  if (!parts.coversBody) throw unsupported('an <AsymmetricBinding> must sign the body; add <Body/> to <SignedParts>');
  const encryptsBody = policy.takeEach('EncryptedParts').filter((each) => each.isEmpty || each.has('Body')).length > 0;
  const order = binding.has('EncryptBeforeSigning') ? 'before-signing' : 'after-signing';
  binding.disregard(/^(SignBeforeEncrypting|OnlySignEntireHeadersAndBody)$/);
  return {
    signing: { suite, ...sender, ...parts, confirms },
    encrypting: {
      suite,
      reference: receiver.reference,
      body: encryptsBody ? order : undefined,
      signature: binding.has('EncryptSignature'),
    },
  };
}

function readTransport(binding: Assertion, policy: Assertion, direction: Direction): Binding {
  const https = binding.take('TransportToken')?.take('HttpsToken');
  if (https?.attribute('RequireClientCertificate') === 'true' || https?.has('RequireClientCertificate')) {
    throw unsupported(
      'a policy cannot demand client certificates; remove that, and use --tls-client-ca or --backend-cert',
    );
  }
  // TLS signs and encrypts every part.
  policy.disregard(/^(Signed|Encrypted|ContentEncrypted)(Parts|Elements)$/);
  const endorsing = policy.take('EndorsingSupportingTokens', 'SignedEndorsingSupportingTokens');
  if (!endorsing) {
    binding.disregard(/^AlgorithmSuite$/);
    return { https: true };
  }
  if (!binding.has('IncludeTimestamp'))
    throw unsupported('an endorsing token signs the timestamp; add <IncludeTimestamp/>');
  const certificate = readCertificate(endorsing, 'EndorsingSupportingTokens', direction);
  const signing = { suite: readSuite(binding), ...certificate, ...readSignedParts(endorsing), confirms: false };
  return { https: true, signing: direction === 'request' ? signing : undefined };
}

const SUPPORTING_TOKENS = ['', 'Signed', 'Encrypted', 'SignedEncrypted'].map((kind) => `${kind}SupportingTokens`);

function readUsernameToken(policy: Assertion, { https, encrypting }: Binding): UsernameToken | undefined {
  const found = SUPPORTING_TOKENS.flatMap((kind) => {
    const token = policy.take(kind)?.take('UsernameToken');
    return token ? { kind, token } : [];
  });
  if (found.length > 1) throw unsupported('the policy asks for several <UsernameToken>s, which is not supported');
  if (!found[0]) return undefined;
  const { kind, token } = found[0];
  if (!isIncluded(token, 'request')) throw unsupported('a <UsernameToken> must be included in requests');
  if (kind !== 'SupportingTokens' && !https && !encrypting) throw unsupported(`<${kind}> needs a binding`);
  token.disregard(/^WssUsernameToken1[01]$/);
  const digest = token.has('HashPassword');
  return {
    digest,
    needsNonce: token.has('Nonce') || digest,
    needsCreated: token.has('Created') || digest,
    signed: !https && kind.includes('Signed'),
    encrypted: !https && kind.includes('Encrypted'),
  };
}

function readTimestamp(binding: Assertion | undefined): Policy['timestamp'] {
  const layout = binding?.take('Layout');
  layout?.disregard(/^(Strict|Lax|LaxTsFirst|LaxTimestampFirst)$/);
  const place = layout?.has('LaxTsLast', 'LaxTimestampLast') ? 'last' : 'first';
  return binding?.has('IncludeTimestamp') ? place : undefined;
}

/** All of `documents` apply at once. */
export function readPolicy(documents: readonly XmlElement[], direction: Direction): Policy {
  return Assertion.readAll(documents, (policy) => {
    const asymmetric = policy.take('AsymmetricBinding');
    const transport = asymmetric ? undefined : policy.take('TransportBinding');
    const options = policy.take('Wss10', 'Wss11');
    options?.disregard(/^MustSupport/);
    // These only say how issued tokens would be asked for.
    policy.disregard(/^Trust1[03]$/);
    let binding: Binding = {};
    if (transport) binding = readTransport(transport, policy, direction);
    if (asymmetric) {
      const confirms = options?.has('RequireSignatureConfirmation') === true && direction === 'reply';
      binding = readAsymmetric(asymmetric, policy, direction, confirms);
    }
    const usernameToken = readUsernameToken(policy, binding);
    return {
      ...binding,
      timestamp: readTimestamp(asymmetric ?? transport),
      usernameToken: direction === 'request' ? usernameToken : undefined,
      settings: readSettings(policy),
    };
  });
}
