import { createHash, type KeyObject, X509Certificate } from 'node:crypto';
import forge from 'node-forge';

/** Our own certificate, with its private key. */
export interface Identity {
  readonly certificate: X509Certificate;
  readonly key: KeyObject;
}

export function certificateFrom(base64: string): X509Certificate {
  return new X509Certificate(Buffer.from(base64, 'base64'));
}

export function thumbprintOf({ raw }: X509Certificate): string {
  return createHash('sha1').update(raw).digest('base64');
}

/** For a certificate that states none, it is the hash of its key. Only RSA certificates are of any use here. */
export function keyIdentifierOf(certificate: X509Certificate): string | undefined {
  if (certificate.publicKey.asymmetricKeyType !== 'rsa') return undefined;
  const parsed = forge.pki.certificateFromPem(certificate.toString());
  const stated: { subjectKeyIdentifier?: string } | undefined = parsed.getExtension('subjectKeyIdentifier');
  const hex = stated?.subjectKeyIdentifier ?? forge.pki.getPublicKeyFingerprint(parsed.publicKey, { encoding: 'hex' });
  return Buffer.from(hex, 'hex').toString('base64');
}

/** As RFC 2253 writes it. */
export function issuerOf({ issuer }: X509Certificate): string {
  return issuer.split('\n').reverse().join(',');
}

/** In decimal. */
export function serialOf({ serialNumber }: X509Certificate): string {
  return serialNumber.replace(/[\dA-F]+/, (hex) => BigInt(`0x${hex}`).toString());
}

function isCurrent({ validFrom, validTo }: X509Certificate): boolean {
  return Date.parse(validFrom) <= Date.now() && Date.now() <= Date.parse(validTo);
}

/** Whether it is in date, and is one of `trusted` or was issued by an authority among them. */
export function isTrusted(certificate: X509Certificate, trusted: readonly X509Certificate[]): boolean {
  const vouches = (known: X509Certificate): boolean =>
    known.raw.equals(certificate.raw) ||
    (known.ca && isCurrent(known) && certificate.checkIssued(known) && certificate.verify(known.publicKey));
  return isCurrent(certificate) && trusted.some(vouches);
}
