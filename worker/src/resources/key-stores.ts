import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { findFile, type Project, secretVariable } from '@ganglion/shared/config';
import type * as Jks from 'jks-js';

/** An expression cannot wait for an import, and may itself be compiled while a message runs. */
const load = createRequire(import.meta.url);

/** A configuration names a key store by where it lay on its server, so the file's name alone will do. */
export function findKeyStore(project: Project, path: string): Buffer | undefined {
  return (findFile(project, path) ?? findFile(project, posix.basename(path)))?.bytes;
}

export function noKeyStore(path: string): string {
  return `there is no key store "${path}"; add it to the project, or set ${secretVariable(posix.basename(path))}`;
}

export function isPem(store: Buffer): boolean {
  return store.includes('-----BEGIN');
}

/** The private key and certificates of each entry of a PKCS#12 or JKS file, as PEM, by its alias in lower case. */
export function keyStoreEntries(store: Buffer, password: string, keyPassword?: string): Map<string, string> {
  const entries = Object.entries((load('jks-js') as typeof Jks).toPem(store, password, keyPassword));
  return new Map(entries.map(([alias, { key, cert, ca }]) => [alias.toLowerCase(), [key, cert, ca].join('\n')]));
}
