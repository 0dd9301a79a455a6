import { readFileSync } from 'node:fs';
import type { IngressOptions } from '@ganglion/ingress';
import type { Limits } from '@ganglion/shared/config';
import type { DialectName } from '@ganglion/shared/dialect';
import type { Logger, Tracer } from '@ganglion/shared/telemetry';
import { backendTls, type WorkerSettings } from '@ganglion/worker';

/** `run` is both of the others in one process. */
export type Role = 'run' | 'ingress' | 'worker';

/** How a server is to run. Each field is the flag of the same name. */
export interface Settings {
  readonly role: Role;
  /** A file, folder or archive. A worker without one runs whatever the ingresses publish. */
  readonly config?: string;
  readonly dialect: DialectName;
  readonly limits: Limits;
  readonly log: Logger;
  readonly tracer?: Tracer;
  readonly host: string;
  readonly port: number;
  readonly adminPort: number;
  readonly adminToken?: string;
  readonly processes?: number;
  readonly watch?: boolean;
  readonly redis?: string;
  readonly prefix: string;
  readonly shards?: number;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly tlsClientCa?: string;
  readonly httpsPort?: number;
  readonly forwardHosts?: readonly string[];
  readonly backendCa?: string;
  readonly backendCert?: string;
  readonly backendKey?: string;
  readonly backendVerify?: 'true' | 'false';
  readonly capture?: boolean;
  readonly onCrash?: WorkerSettings['onCrash'];
}

function readPem(flag: string, path: string | undefined): Buffer | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch {
    throw new Error(`${flag}: cannot read ${path}`);
  }
}

export function ingressSettings({
  host,
  port,
  httpsPort,
  limits,
  tlsCert,
  tlsKey,
  tlsClientCa,
  tracer,
}: Settings): IngressOptions {
  const [cert, key, ca] = [
    readPem('--tls-cert', tlsCert),
    readPem('--tls-key', tlsKey),
    readPem('--tls-client-ca', tlsClientCa),
  ];
  if ((cert || key || ca) && !(cert && key)) throw new Error('HTTPS needs both --tls-cert and --tls-key');
  return { host, port, httpsPort, limits, tracer, tls: cert && { cert, key, ca, requestCert: ca !== undefined } };
}

export function workerSettings(settings: Settings): WorkerSettings {
  const { limits, forwardHosts = [], onCrash = 'repeat', tracer } = settings;
  const trust = {
    ca: readPem('--backend-ca', settings.backendCa),
    cert: readPem('--backend-cert', settings.backendCert),
    key: readPem('--backend-key', settings.backendKey),
    insecure: settings.backendVerify === 'false',
  };
  return {
    limits,
    forwardHosts,
    onCrash,
    tracer,
    backendTls: Object.values(trust).some(Boolean) ? backendTls(trust) : undefined,
  };
}
