/** Finds, at load, the keys and certificates that a policy names. */

import { createPrivateKey, X509Certificate } from 'node:crypto';
import { posix } from 'node:path';
import { secretVariable, vaultSecret } from '@ganglion/shared/config';
import { ConfigError, type Site } from '../compiler/index.ts';
import { injected } from '../resources/index.ts';
import { findKeyStore, isPem, keyStoreEntries, noKeyStore } from '../resources/key-stores.ts';
import type { Identity } from './certificate.ts';
import type { Crypto, StoreFile } from './policy/rampart.ts';

interface Entry {
  /** In lower case. */
  readonly alias: string;
  readonly certificate: X509Certificate;
  /** The text that holds its private key, if the store has that. */
  readonly pem: string;
}

interface Store {
  readonly path: string;
  readonly entries: readonly Entry[];
  readonly keyPassword: string;
}

function certificatesIn(pem: string): X509Certificate[] {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  return blocks.map((block) => new X509Certificate(block));
}

/** A PEM file has no aliases, so each certificate goes by its common name. */
function entriesOfPem(pem: string): Entry[] {
  const nameOf = ({ subject }: X509Certificate): string => /^CN=(.*)$/m.exec(subject)?.[1]?.toLowerCase() ?? '';
  return certificatesIn(pem).map((certificate) => ({ alias: nameOf(certificate), certificate, pem }));
}

/** The authorities above an entry's own certificate are not thereby trusted. PKCS#12 lists them by their subjects. */
function entriesOfStore(entries: ReadonlyMap<string, string>): Entry[] {
  return [...entries].flatMap(([alias, pem]) => {
    const [certificate] = certificatesIn(pem);
    const isSubject = /(^|,\s*)(cn|o)=/.test(alias) && !pem.includes('PRIVATE KEY');
    return certificate && !isSubject ? { alias, certificate, pem } : [];
  });
}

function open({ path, password: written }: StoreFile, site: Site): Store {
  const { project } = site.compiler;
  const bytes = findKeyStore(project, injected.parse(path, site));
  if (!bytes) throw new ConfigError('missing-file', noKeyStore(path));
  const name = posix.basename(path);
  const password = vaultSecret(project, `${name}.password`) ?? (written && injected.parse(written, site));
  if (password === undefined && !isPem(bytes)) {
    throw new ConfigError('missing-secret', `"${path}" needs its password; set ${secretVariable(`${name}.password`)}`);
  }
  const keyPassword = vaultSecret(project, `${name}.key-password`) ?? password ?? '';
  try {
    const entries = isPem(bytes)
      ? entriesOfPem(bytes.toString())
      : entriesOfStore(keyStoreEntries(bytes, password ?? '', keyPassword));
    return { path, entries, keyPassword };
  } catch {
    throw new ConfigError(
      'invalid-value',
      `"${path}" cannot be read; check its password, and that each entry has an alias`,
    );
  }
}

function requireRsa({ certificate, alias }: Entry): X509Certificate {
  if (certificate.publicKey.asymmetricKeyType === 'rsa') return certificate;
  throw new ConfigError('unsupported-security', `the key of "${alias}" is not an RSA key`);
}

/** The key stores of one `enableSec`, each opened once. */
export class Keys {
  private readonly stores = new Map<string, Store>();

  constructor(private readonly site: Site) {}

  identity(crypto: Crypto | undefined, named: string | undefined): Identity {
    const stores = this.storesOf(crypto);
    const alias = named ?? crypto?.alias;
    if (!alias)
      throw new ConfigError('required-element', "add <user> or <userCertAlias> to the policy's <RampartConfig>");
    const [entry, { path, keyPassword }] = this.find(stores, alias);
    const certificate = requireRsa(entry);
    try {
      const key = createPrivateKey({ key: entry.pem, passphrase: keyPassword });
      if (certificate.checkPrivateKey(key)) return { certificate, key };
    } catch {
      // A key that is absent and one that does not open look alike.
    }
    throw new ConfigError(
      'invalid-value',
      `"${path}" gives no private key for "${alias}"; check its password, and that it holds one`,
    );
  }

  certificate(crypto: Crypto | undefined, alias: string): X509Certificate {
    return requireRsa(this.find(this.storesOf(crypto), alias)[0]);
  }

  trusted(crypto: Crypto | undefined): X509Certificate[] {
    return this.storesOf(crypto).flatMap(({ entries }) => entries.map(({ certificate }) => certificate));
  }

  private find(stores: readonly Store[], alias: string): [Entry, Store] {
    for (const store of stores) {
      const entry = store.entries.find((each) => each.alias === alias.toLowerCase());
      if (entry) return [entry, store];
    }
    const paths = stores.map(({ path }) => `"${path}"`).join(' or ');
    throw new ConfigError('missing-alias', `there is no certificate for "${alias}" in ${paths}`);
  }

  private storesOf(crypto: Crypto | undefined): Store[] {
    if (!crypto?.files.length) {
      throw new ConfigError(
        'required-element',
        "name a key store in the <signatureCrypto> of the policy's <RampartConfig>",
      );
    }
    return crypto.files.map((file) => {
      const store = this.stores.get(file.path) ?? open(file, this.site);
      this.stores.set(file.path, store);
      return store;
    });
  }
}
