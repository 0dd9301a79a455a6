import { type ConnectionOptions, createSecureContext, rootCertificates } from 'node:tls';

/** How a process trusts its backends, and proves itself to them. All are PEM. */
export interface BackendTls {
  /** Authorities to trust besides the public ones. */
  readonly ca?: string | undefined;
  /** A client certificate, with its chain. */
  readonly cert?: string | undefined;
  readonly key?: string | undefined;
  readonly passphrase?: string | undefined;
  /** Accept any certificate. */
  readonly insecure?: boolean | undefined;
}

/** Throws if the certificate and the key cannot be used, or do not belong together. */
export function connectionOptions({ ca, cert, key, passphrase, insecure }: BackendTls): ConnectionOptions {
  const authorities = ca === undefined ? undefined : [...rootCertificates, ca];
  return {
    secureContext: createSecureContext({ ca: authorities, cert, key, passphrase }),
    rejectUnauthorized: !insecure,
  };
}
