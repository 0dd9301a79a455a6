/** How signatures and encrypted keys say which certificate they were made with. */

import type { X509Certificate } from 'node:crypto';
import { attributeOf, childrenNamed, textOf, type XmlElement } from '@ganglion/shared/xml';
import { certificateFrom, issuerOf, keyIdentifierOf, serialOf, thumbprintOf } from '../certificate.ts';
import type { ReferenceKind } from '../policy/policy.ts';
import {
  atMostOne,
  base64Of,
  DSIG,
  ds,
  exactlyOne,
  IN_BASE_64,
  identify,
  refersTo,
  WSS_10,
  WSSE,
  wsse,
} from './names.ts';

const X509 = `${WSS_10}-x509-token-profile-1.0#X509v3`;
const KEY_IDENTIFIER = `${WSS_10}-x509-token-profile-1.0#X509SubjectKeyIdentifier`;
const THUMBPRINT = 'http://docs.oasis-open.org/wss/oasis-wss-soap-message-security-1.1#ThumbprintSHA1';

export function keyInfo(reference: XmlElement): XmlElement {
  return ds('KeyInfo', {}, wsse('SecurityTokenReference', {}, reference));
}

export function certificateToken({ raw }: X509Certificate): XmlElement {
  return wsse('BinarySecurityToken', { ...IN_BASE_64, ValueType: X509 }, raw.toString('base64'));
}

export function tokenReference(token: XmlElement): XmlElement {
  return wsse('Reference', { URI: `#${identify(token)}`, ValueType: X509 });
}

export function certificateReference(certificate: X509Certificate, kind: ReferenceKind): XmlElement {
  if (kind === 'issuer-serial') {
    const issuer = ds('X509IssuerName', {}, issuerOf(certificate));
    return ds('X509Data', {}, ds('X509IssuerSerial', {}, issuer, ds('X509SerialNumber', {}, serialOf(certificate))));
  }
  const [type, value = ''] =
    kind === 'thumbprint' ? [THUMBPRINT, thumbprintOf(certificate)] : [KEY_IDENTIFIER, keyIdentifierOf(certificate)];
  return wsse('KeyIdentifier', { ...IN_BASE_64, ValueType: type }, value);
}

/** Toolkits spell issuers differently, so the name only decides between certificates of one serial number. */
function byIssuerSerial(named: XmlElement, known: readonly X509Certificate[]): X509Certificate | undefined {
  const plain = (name: string): string => name.replace(/\s/g, '').toLowerCase();
  const serial = textOf(exactlyOne(named, 'X509SerialNumber', DSIG)).trim();
  const issuer = plain(textOf(exactlyOne(named, 'X509IssuerName', DSIG)));
  const candidates = known.filter((certificate) => serialOf(certificate) === serial);
  return candidates.find((certificate) => plain(issuerOf(certificate)) === issuer) ?? candidates[0];
}

function byIdentifier(identifier: XmlElement, known: readonly X509Certificate[]): X509Certificate | undefined {
  const type = attributeOf(identifier, 'ValueType');
  const value = base64Of(identifier);
  if (type === X509) return certificateFrom(value);
  return known.find((certificate) => (type === THUMBPRINT ? thumbprintOf : keyIdentifierOf)(certificate) === value);
}

/** The certificate that a signature names: one in the header, or one of `known`. That makes it no more trusted. */
export function namedCertificate(
  signature: XmlElement,
  security: XmlElement,
  known: readonly X509Certificate[],
): X509Certificate | undefined {
  const info = exactlyOne(signature, 'KeyInfo', DSIG);
  const holder = atMostOne(info, 'SecurityTokenReference', WSSE) ?? info;
  const reference = atMostOne(holder, 'Reference', WSSE);
  const identifier = atMostOne(holder, 'KeyIdentifier', WSSE);
  if (identifier) return byIdentifier(identifier, known);
  const data = atMostOne(holder, 'X509Data', DSIG);
  const [carried] = reference
    ? childrenNamed(security, 'BinarySecurityToken', WSSE).filter((token) =>
        refersTo(attributeOf(reference, 'URI'), token),
      )
    : childrenNamed(data, 'X509Certificate', DSIG);
  if (carried) return certificateFrom(textOf(carried));
  const issuerSerial = atMostOne(data, 'X509IssuerSerial', DSIG);
  return issuerSerial && byIssuerSerial(issuerSerial, known);
}
