import { X509Certificate } from 'node:crypto';
import { type ConnectionOptions, createSecureContext, rootCertificates } from 'node:tls';
import { describeError } from '@ganglion/shared/telemetry';

/** How a process trusts its backends, and proves itself to them. All are PEM. */
export interface BackendTrust {
  /** Authorities to trust besides the public ones. */
  readonly ca?: Buffer | string;
  /** A client certificate, with its chain. */
  readonly cert?: Buffer | string;
  readonly key?: Buffer | string;
  /** Accept any certificate. */
  readonly insecure?: boolean;
}

/** For `WorkerSettings`. What would only fail with the first call is refused here. */
export function backendTls({ ca, cert, key, insecure }: BackendTrust): ConnectionOptions {
  if (!cert !== !key) throw new Error('a client certificate needs both --backend-cert and --backend-key');
  const authorities = ca && blaming('--backend-ca', () => new X509Certificate(ca)) && [...rootCertificates, ca];
  const secureContext = blaming('--backend-cert and --backend-key', () =>
    createSecureContext({ ca: authorities, cert, key }),
  );
  return { secureContext, rejectUnauthorized: !insecure };
}

function blaming<T>(flags: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new Error(`${flags} cannot be used: ${describeError(error)}`);
  }
}
