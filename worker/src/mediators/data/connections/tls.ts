import { isIP } from 'node:net';
import { findFile } from '@ganglion/shared/config';
import { ConfigError, type Site } from '../../../compiler/index.ts';
import type { JdbcUrl } from './jdbc-url.ts';

type Mode = 'disable' | 'prefer' | 'require' | 'verify-ca' | 'verify-full';

export interface Tls {
  readonly mode: Exclude<Mode, 'disable'>;
  readonly ca: Buffer | undefined;
  readonly cert: Buffer | undefined;
  readonly key: Buffer | undefined;
  readonly passphrase: string | undefined;
}

/** The words of the PostgreSQL, MySQL and MariaDB drivers. */
const MODES = new Map<string, Mode>([
  ['disable', 'disable'],
  ['disabled', 'disable'],
  ['allow', 'prefer'],
  ['prefer', 'prefer'],
  ['preferred', 'prefer'],
  ['require', 'require'],
  ['required', 'require'],
  ['trust', 'require'],
  ['verify-ca', 'verify-ca'],
  ['verify-full', 'verify-full'],
  ['verify-identity', 'verify-full'],
]);

const KEY_STORES = ['trustCertificateKeyStoreUrl', 'clientCertificateKeyStoreUrl', 'trustStore', 'keyStore'];

function modeOf({ options, label }: JdbcUrl): Mode {
  const word = options.get('sslMode');
  const [ssl, useSsl, requireSsl, verify, trust] = [
    'ssl',
    'useSSL',
    'requireSSL',
    'verifyServerCertificate',
    'trustServerCertificate',
  ].map((name) => options.flag(name));
  const trusting = trust || verify === false || options.get('sslfactory')?.endsWith('.NonValidatingFactory');
  if (word !== undefined) {
    const mode = MODES.get(word.toLowerCase().replace('_', '-'));
    if (!mode)
      throw new ConfigError('invalid-value', `the URL's "sslMode" is not one of ${[...MODES.keys()].join(', ')}`);
    return mode;
  }
  if ((ssl ?? useSsl) === false) return 'disable';
  if (verify) return 'verify-ca';
  if (!ssl && !useSsl && !requireSsl) return 'prefer';
  // Of the three drivers, MySQL's alone takes any certificate unless it is told to verify.
  return trusting || /^jdbc:mysql:/i.test(label) ? 'require' : 'verify-full';
}

/** An option's PEM text, or the project's file that it names. */
function pemOf({ options }: JdbcUrl, site: Site, ...names: string[]): Buffer | undefined {
  const path = options.get(...names);
  if (path === undefined) return undefined;
  if (path.startsWith('-----BEGIN')) return Buffer.from(path);
  const found = findFile(site.compiler.project, path.replace(/^classpath:\/?/, ''));
  if (!found) throw new ConfigError('missing-file', `the URL names "${path}", which is not in the project`);
  return found.bytes;
}

/** Where there is no TLS, MySQL 8 takes a password only under this key of its own. */
export function serverKeyOf(url: JdbcUrl, site: Site): Buffer | undefined {
  return url.engine === 'mysql' ? pemOf(url, site, 'serverRSAPublicKeyFile') : undefined;
}

/** What the URL's options ask of TLS. Undefined if they turn it off. */
export function tlsOf(url: JdbcUrl, site: Site): Tls | undefined {
  const { options, engine, host } = url;
  const file = (...names: string[]): Buffer | undefined => pemOf(url, site, ...names);
  const mode = modeOf(url);
  if (mode === 'disable') return undefined;
  const store = KEY_STORES.find((name) => options.get(name) !== undefined);
  if (store) {
    const instead = 'name PEM files with "sslrootcert", "sslcert" and "sslkey"';
    throw new ConfigError('unsupported-option', `the URL's "${store}" is not supported; ${instead}`);
  }
  if (engine === 'mysql' && mode === 'verify-full' && isIP(host)) {
    throw new ConfigError('unsupported-option', "to verify the server's identity, name it by its host name in the URL");
  }
  return {
    mode,
    ca: file('sslrootcert', 'serverSslCert'),
    cert: file('sslcert'),
    key: file('sslkey'),
    passphrase: options.get('sslpassword'),
  };
}
