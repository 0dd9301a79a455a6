import { execFileSync } from 'node:child_process';
import { requireCommand } from '@ganglion/shared/testing';

/** A private key and a certificate of its own for `name`, as PEM. */
export function selfSigned(
  name: string,
  host: string = 'IP:127.0.0.1',
): { readonly key: string; readonly certificate: string } {
  const subject = ['-subj', `/O=Example/CN=${name}`, '-addext', `subjectAltName=${host}`];
  const command = [...'req -x509 -newkey rsa:2048 -nodes -days 2 -keyout -'.split(' '), ...subject];
  const pem = execFileSync(requireCommand('openssl', { apt: 'openssl', brew: 'openssl' }), command, {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const start = pem.indexOf('-----BEGIN CERTIFICATE');
  return { key: pem.slice(0, start), certificate: pem.slice(start) };
}

export const SECURITY_POLICY_11 = 'http://schemas.xmlsoap.org/ws/2005/07/securitypolicy';
const SECURITY_POLICY_12 = 'http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200702';

/** An assertion with others nested in it. */
export function sp(name: string, ...nested: string[]): string {
  return `<sp:${name}><wsp:Policy>${nested.join('')}</wsp:Policy></sp:${name}>`;
}

/** A WS-Policy, in which `{sp}` stands for the namespace of the assertions. */
export function policy(assertions: string, version: string = SECURITY_POLICY_12): string {
  return `<wsp:Policy xmlns:wsp="http://schemas.xmlsoap.org/ws/2004/09/policy" xmlns:sp="${version}">
    <wsp:ExactlyOne><wsp:All>${assertions.replaceAll('{sp}', version)}</wsp:All></wsp:ExactlyOne></wsp:Policy>`;
}

function token(name: string, inclusion: string, nested: string): string {
  return `<sp:${name} sp:IncludeToken="{sp}/IncludeToken/${inclusion}"><wsp:Policy>${nested}</wsp:Policy></sp:${name}>`;
}

export function x509Token(inclusion: string, reference: string = ''): string {
  return token('X509Token', inclusion, `${reference}<sp:WssX509V3Token10/>`);
}

export function usernameToken(holder: string, options: string = ''): string {
  return sp(holder, token('UsernameToken', 'AlwaysToRecipient', options));
}

export const ENCRYPTED_BODY = '<sp:EncryptedParts><sp:Body/></sp:EncryptedParts>';

/** A binding that signs the body and a timestamp. */
export function asymmetric({ suite = '<sp:Basic256/>', reference = '', options = '', headers = '' } = {}): string {
  const binding = sp(
    'AsymmetricBinding',
    sp('InitiatorToken', x509Token('AlwaysToRecipient', reference)),
    sp('RecipientToken', x509Token('Never', reference)),
    sp('AlgorithmSuite', suite),
    sp('Layout', '<sp:Strict/>'),
    `<sp:IncludeTimestamp/>${options}<sp:OnlySignEntireHeadersAndBody/>`,
  );
  return `${binding}<sp:SignedParts><sp:Body/>${headers}</sp:SignedParts>`;
}

export const TRANSPORT: string = sp(
  'TransportBinding',
  sp('TransportToken', sp('HttpsToken')),
  sp('AlgorithmSuite', '<sp:Basic256/>'),
  sp('Layout', '<sp:Lax/>'),
  '<sp:IncludeTimestamp/>',
);

/** Settings for `user`, whose key and trusted certificates are in `store`. */
export function rampart(user: string, peer: string, store: string = `${user}.pem`, more: string = ''): string {
  const merlin = 'org.apache.ws.security.crypto.merlin';
  return `<RampartConfig xmlns="http://ws.apache.org/rampart/policy">
    <user>${user}</user><encryptionUser>${peer}</encryptionUser>${more}
    <passwordCallbackClass>example.Passwords</passwordCallbackClass>
    <signatureCrypto><crypto provider="org.apache.ws.security.components.crypto.Merlin">
      <property name="${merlin}.file">${store}</property>
      <property name="${merlin}.keystore.password">example</property>
    </crypto></signatureCrypto></RampartConfig>`;
}

/** Adds a body that no signature covers, and hides the signed one in the header. */
export function withWrappedBody(envelope: string): string {
  const [body = '', prefix] = /<(\w+):Body\b.*<\/\1:Body>/s.exec(envelope) ?? [];
  const forged = `<${prefix}:Body><order>gold</order></${prefix}:Body>`;
  return envelope.replace(body, forged).replace(`</${prefix}:Header>`, (end) => `<kept>${body}</kept>${end}`);
}

/** Adds a body that no signature covers, after the signed one. */
export function withSecondBody(envelope: string): string {
  return envelope.replace(/<\/(\w+):Body>/, '$&<$1:Body><order>gold</order></$1:Body>');
}
