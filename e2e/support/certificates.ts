import { join } from 'node:path';
import { selfSigned } from '../../worker/src/testing/security.ts';
import { project } from './processes.ts';

/** The paths of a new certificate for 127.0.0.1, which is its own authority, and of its key. */
export function certificateFiles(): { readonly cert: string; readonly key: string } {
  const { certificate, key } = selfSigned('test');
  const folder = project(undefined, { 'cert.pem': certificate, 'key.pem': key });
  return { cert: join(folder, 'cert.pem'), key: join(folder, 'key.pem') };
}
