import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { project } from './processes.ts';

/** The paths of a new certificate for 127.0.0.1, which is its own authority, and of its key. */
export function selfSigned(): { readonly cert: string; readonly key: string } {
  const folder = project();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'ignore' });
  return { cert, key };
}
