/** Gives a message the security that its policy asks for. */

import type { X509Certificate } from 'node:crypto';
import {
  append,
  childElements,
  childrenNamed,
  detachAll,
  setAttribute,
  setChildren,
  type XmlElement,
} from '@ganglion/shared/xml';
import { ensureSoapHeader, SOAP_11, soapBody } from '../../content/index.ts';
import type { Identity } from '../certificate.ts';
import type { Policy, Signing } from '../policy/policy.ts';
import type { Login } from '../users.ts';
import { encrypt } from './encryption.ts';
import { certificateReference, certificateToken, keyInfo, tokenReference } from './key-info.ts';
import { base64Of, DSIG, exactlyOne, WSSE, wsse, wsse11 } from './names.ts';
import { sign } from './signature.ts';
import { createTimestamp } from './timestamp.ts';
import { createUsernameToken } from './username-token.ts';

/** Each is there if the policy needs it. */
export interface Sender {
  readonly login?: Login;
  readonly identity?: Identity;
  readonly recipient?: X509Certificate;
  /** The value of the request's signature. */
  readonly confirmed?: string;
}

/** Whether messages under the policy need their recipient's certificate. */
export function encrypts({ encrypting, usernameToken }: Policy): boolean {
  return Boolean(encrypting?.body || encrypting?.signature || usernameToken?.encrypted);
}

export function needsHeader({ timestamp, signing, usernameToken }: Policy): boolean {
  return Boolean(timestamp || signing || usernameToken);
}

/** Encrypted text is read in the body's scope, where a default namespace would capture unqualified names. */
function dropDefaultNamespace(element: XmlElement): void {
  element.prefix ||= 'soapenv';
  element.namespaces = element.namespaces.filter(({ prefix }) => prefix !== '');
}

/** An empty `<Security>` block, in place of any that the message had. */
function addSecurity(envelope: XmlElement): XmlElement {
  const header = ensureSoapHeader(envelope);
  for (const part of [envelope, header, soapBody(envelope)]) dropDefaultNamespace(part);
  detachAll(childrenNamed(header, 'Security', WSSE));
  const security = wsse('Security');
  setAttribute(security, 'mustUnderstand', envelope.uri === SOAP_11 ? '1' : 'true', envelope.uri, envelope.prefix);
  append(header, security);
  return security;
}

function signedParts(envelope: XmlElement, security: XmlElement, signing: Signing): XmlElement[] {
  const blocks = childElements(ensureSoapHeader(envelope)).filter((block) => block !== security);
  return [...blocks.filter(signing.coversHeader), ...(signing.coversBody ? [soapBody(envelope)] : [])];
}

function present(...elements: (XmlElement | undefined | false)[]): XmlElement[] {
  return elements.flatMap((element) => element || []);
}

/**
 * Changes the envelope, and gives its signature's value. A receiver works through the header from the top, so
 * each key goes before the signature if it must be used first, and after it otherwise.
 */
export async function protect(envelope: XmlElement, policy: Policy, sender: Sender): Promise<string | undefined> {
  const { signing, encrypting, usernameToken, settings } = policy;
  const { login, identity, recipient, confirmed } = sender;
  const seal = async (
    extent: 'Element' | 'Content',
    ...targets: (XmlElement | undefined | false)[]
  ): Promise<XmlElement[]> =>
    Promise.all(
      present(...targets).map((target) => {
        if (!recipient || !encrypting) throw new Error('there is no certificate to encrypt for');
        return encrypt(target, extent, recipient, encrypting);
      }),
    );
  const security = addSecurity(envelope);
  const body = soapBody(envelope);
  const timestamp = policy.timestamp && createTimestamp(settings.lifetimes);
  const token = usernameToken && login && createUsernameToken(login, usernameToken, settings.lifetimes);
  const confirmation = signing?.confirms && wsse11('SignatureConfirmation', confirmed ? { Value: confirmed } : {});
  const certificate = identity && signing?.includesCertificate ? certificateToken(identity.certificate) : undefined;
  append(security, ...present(timestamp, token, confirmation));

  const lastKeys = await seal('Content', encrypting?.body === 'before-signing' && body);
  let signature: XmlElement | undefined;
  if (signing && identity) {
    const parts = [
      ...present(timestamp, usernameToken?.signed && token, confirmation),
      ...signedParts(envelope, security, signing),
    ];
    const reference = certificate
      ? tokenReference(certificate)
      : certificateReference(identity.certificate, signing.reference);
    signature = sign(envelope, parts, identity.key, keyInfo(reference), signing.suite);
    append(security, signature);
  }
  const firstKeys = [
    ...(await seal('Content', encrypting?.body === 'after-signing' && body)),
    // A password is hidden whenever anything is.
    ...(await seal('Element', recipient && token, ...(encrypting?.signature ? [confirmation, signature] : []))),
  ];

  const others = childElements(security).filter((child) => child !== timestamp);
  const blocks = [...present(certificate), ...firstKeys, ...others, ...lastKeys];
  setChildren(security, policy.timestamp === 'last' ? present(...blocks, timestamp) : present(timestamp, ...blocks));
  return signature && base64Of(exactlyOne(signature, 'SignatureValue', DSIG));
}
