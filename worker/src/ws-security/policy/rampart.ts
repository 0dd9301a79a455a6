/** What Rampart's and Carbon's own assertions add to a policy: who we are, where the keys lie, and how long things last. */

import { ConfigError } from '../../compiler/index.ts';
import { type Assertion, unsupported } from './assertions.ts';

export interface StoreFile {
  readonly path: string;
  readonly password: string | undefined;
}

export interface Crypto {
  /** The key store, then any trust stores. */
  readonly files: readonly StoreFile[];
  readonly alias: string | undefined;
}

export interface Lifetimes {
  readonly ttlMs: number;
  readonly skewMs: number;
  readonly nonceMs: number;
  /** The skew does not excuse a message that has expired. */
  readonly strict: boolean;
  readonly inMilliseconds: boolean;
}

export interface Settings {
  readonly user: string | undefined;
  readonly ownAlias: string | undefined;
  /** Undefined for whoever signed the request. */
  readonly peerAlias: string | undefined;
  readonly signing: Crypto | undefined;
  readonly encrypting: Crypto | undefined;
  readonly decrypting: Crypto | undefined;
  readonly lifetimes: Lifetimes;
  /** A user needs one of them, if there are any. */
  readonly roles: readonly string[];
}

const DEFAULT_SECONDS = '300';
const PROVIDER_PREFIX = /^.*\.crypto\.(merlin\.)?/;
const REVOCATION_LIST = 'x509crl.file';

function list(text: string = ''): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}

function propertiesOf(holder: Assertion | undefined): Map<string, string> {
  return new Map(holder?.takeEach('property').map((property) => [property.attribute('name') ?? '', property.text]));
}

/** Merlin's properties, or those of WSO2's ServerCrypto. */
function readCrypto(holder: Assertion | undefined): Crypto | undefined {
  if (!holder) return undefined;
  const written = [...propertiesOf(holder.take('crypto'))];
  const values = new Map(written.map(([name, value]) => [name.replace(PROVIDER_PREFIX, ''), value]));
  if (values.has(REVOCATION_LIST)) throw unsupported('certificate revocation lists are not supported');
  const own = values.get('file') ?? values.get('keystore.file') ?? values.get('privatestore');
  const trusted = list(values.get('truststore.file') ?? values.get('truststores')).filter((path) => path !== own);
  return {
    files: [
      ...(own ? [{ path: own, password: values.get('keystore.password') }] : []),
      ...trusted.map((path) => ({ path, password: values.get('truststore.password') })),
    ],
    alias: values.get('keystore.alias') ?? values.get('alias'),
  };
}

function readRoles(policy: Assertion): string[] {
  const properties = propertiesOf(policy.take('CarbonSecConfig')?.take('Authorization'));
  return list(properties.get('org.wso2.carbon.security.allowedroles'));
}

export function readSettings(policy: Assertion): Settings {
  const config = policy.take('RampartConfig');
  const value = (name: string): string | undefined => config?.take(name)?.text || undefined;
  const durationMs = (name: string): number => {
    const seconds = value(name) ?? DEFAULT_SECONDS;
    if (!/^\d{1,9}$/.test(seconds)) throw new ConfigError('invalid-value', `<${name}> must be a number of seconds`);
    return Number(seconds) * 1000;
  };
  // Secrets take the callback's place, and no token that would need a store is supported.
  config?.disregard(/^(passwordCallbackClass|tokenStoreClass)$/);
  const user = value('user');
  const peer = value('encryptionUser');
  const signing = readCrypto(config?.take('signatureCrypto'));
  // Rampart has long read the misspelt name too.
  const encrypting = readCrypto(config?.take('encryptionCrypto', 'encryptionCypto')) ?? signing;
  return {
    user,
    ownAlias: value('userCertAlias') ?? user,
    peerAlias: peer === 'useReqSigCert' ? undefined : peer,
    signing: signing ?? encrypting,
    encrypting,
    decrypting: readCrypto(config?.take('decryptionCrypto')) ?? encrypting,
    lifetimes: {
      ttlMs: durationMs('timestampTTL'),
      skewMs: durationMs('timestampMaxSkew'),
      nonceMs: durationMs('nonceLifeTime'),
      strict: value('timestampStrict') !== 'false',
      inMilliseconds: value('timestampPrecisionInMilliseconds') !== 'false',
    },
    roles: readRoles(policy),
  };
}
