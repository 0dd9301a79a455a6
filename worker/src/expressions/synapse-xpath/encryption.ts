/** XPath's `encrypt` and `decrypt`: RSA with a key from one of the project's key stores. */

import { createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import { createRequire } from 'node:module';
import type { Project } from '@ganglion/shared/config';
import type Forge from 'node-forge';
import { ConfigError } from '../../compiler/index.ts';
import { findKeyStore, isPem, keyStoreEntries, noKeyStore } from '../../resources/key-stores.ts';
import { Fault } from '../../runtime/fault.ts';
import { remembering } from '../remembering.ts';
import type { TextFunction } from './functions.ts';

/** An expression cannot wait for an import, and may itself be compiled while a message runs. */
const load = createRequire(import.meta.url);

const ALGORITHM = /^RSA(?:\/(?:ECB|None)\/(?:PKCS1Padding|(OAEP)(?:With(?:SHA-?(1|256|384|512))AndMGF1)?Padding))?$/i;

type Padding = [scheme: Forge.pki.rsa.EncryptionScheme, options?: object];

/** Node cannot stand in for forge here: it refuses to undo PKCS#1 padding, and cannot give MGF1 a digest of its own. */
function paddingOf(algorithm: string, { md }: typeof Forge): Padding {
  const [known, oaep, bits = '1'] = ALGORITHM.exec(algorithm) ?? [];
  if (!known) {
    const choices = 'RSA, or one such as RSA/ECB/OAEPWithSHA-256AndMGF1Padding';
    throw new ConfigError('invalid-value', `the algorithm "${algorithm}" is not supported; use ${choices}`);
  }
  if (!oaep) return ['RSAES-PKCS1-V1_5'];
  // Java masks with SHA-1 whichever digest the name has.
  return ['RSA-OAEP', { md: md[`sha${bits}` as 'sha1'].create(), mgf1: { md: md.sha1.create() } }];
}

/** The alias's certificate and private key. A PEM file is its own single entry. */
function entryText(project: Project, path: string, password: string, alias: string): string {
  const bytes = findKeyStore(project, path);
  if (!bytes) throw new Fault(noKeyStore(path), { explanation: 'a key store is missing' });
  if (isPem(bytes)) return bytes.toString();
  const entry = keyStoreEntries(bytes, password).get(alias.toLowerCase());
  if (!entry) throw new Fault(`the key store "${path}" has no alias "${alias}"`, { explanation: 'a key is missing' });
  return entry;
}

/** `(text, keyStore, password, alias[, type[, algorithm]])`. The type is told from the file. */
function withKey<Key>(
  readKey: (entry: string, passphrase: string, forge: typeof Forge) => Key,
  apply: (text: string, key: Key, padding: Padding) => string,
): TextFunction {
  return {
    arity: [4, 6],
    build(site, [, writtenPath, , , , writtenAlgorithm]) {
      const { project } = site.compiler;
      const forge: typeof Forge = load('node-forge');
      if (writtenAlgorithm !== undefined) paddingOf(writtenAlgorithm, forge);
      if (writtenPath !== undefined && !findKeyStore(project, writtenPath))
        site.warn('missing-file', noKeyStore(writtenPath));
      const keyFor = remembering((reference) => {
        const [path, password, alias]: [string, string, string] = JSON.parse(reference);
        try {
          return readKey(entryText(project, path, password, alias), password, forge);
        } catch (error) {
          if (error instanceof Fault) throw error;
          const cause = `"${path}" gives no RSA key for "${alias}"; check its password, and that it holds one`;
          throw new Fault(cause, { explanation: 'a key cannot be read' });
        }
      });
      return (text, path, password, alias, _type, algorithm = 'RSA') =>
        apply(text, keyFor(JSON.stringify([path, password, alias])), paddingOf(algorithm, forge));
    },
  };
}

function pemOf(key: KeyObject): string {
  return key.export({ type: 'pkcs1', format: 'pem' }).toString();
}

export const encrypt: TextFunction = withKey(
  (key, passphrase, { pki }) => {
    const hasPublicPart = /BEGIN (?:CERTIFICATE|(?:RSA )?PUBLIC KEY)/.test(key);
    return pki.publicKeyFromPem(pemOf(createPublicKey(hasPublicPart ? key : createPrivateKey({ key, passphrase }))));
  },
  (text, key, padding) => {
    try {
      return Buffer.from(key.encrypt(Buffer.from(text).toString('latin1'), ...padding), 'latin1').toString('base64');
    } catch {
      throw new Fault(`the text is too long to encrypt with a key of ${key.n.bitLength()} bits`);
    }
  },
);

export const decrypt: TextFunction = withKey(
  (key, passphrase, { pki }) => pki.privateKeyFromPem(pemOf(createPrivateKey({ key, passphrase }))),
  (text, key, padding) => {
    try {
      return Buffer.from(key.decrypt(Buffer.from(text, 'base64').toString('latin1'), ...padding), 'latin1').toString();
    } catch {
      // One fault for every cause, since the cause would tell a sender something about the key.
      throw new Fault('the text cannot be decrypted');
    }
  },
);
