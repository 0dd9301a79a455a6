import { parseEnv } from 'node:util';
import type { Files } from '../files.ts';
import type { Problems } from '../problems.ts';
import { fileText } from '../text.ts';
import { propertiesNamed, type ServerSettings, type Table } from './settings.ts';

/** What a project holds that stays in the process that read it: it is never published, and no part of the hash. */
export interface Secrets {
  /** Private keys and key stores. */
  readonly files: Files;
  /** From `file.properties`. */
  readonly properties: ReadonlyMap<string, string>;
  /** From `.env`. */
  readonly variables: ReadonlyMap<string, string>;
  /** By alias: the vault's entries, and the passwords that were taken out of the settings. */
  readonly vault: ReadonlyMap<string, string>;
}

export const NO_SECRETS: Secrets = { files: new Map(), properties: new Map(), variables: new Map(), vault: new Map() };

export const KEY_FILE = /\.(key|jks|jceks|p8|p12|pfx|keystore)$/i;
const VAULT_FILES = ['cipher-text.properties', 'secure-vault.properties'];
const SECRET_FILE = /(^|\/)(\.env|(file|cipher-text|secure-vault|secret-conf)\.properties)$/;
const SECRET_NAME = /passw|passphrase|pwd|secret|token|credential|[._-]pass$|key$/i;
const PASSWORD_IN_URL = /passw|pwd=|:\/\/[^/@]*:[^/@]*@|:thin:[^@]+@/i;
const ONLY_PLACEHOLDER = /^(\$(env|sys|secret)?\{[^}]*\}|\$(SYSTEM|FILE):\w+)$/;

/** Such as the shell's `PWD`, `TOKEN_CHECK=true` and `TOKEN_SECONDS=3600`, which only look like secrets. */
const HARMLESS_SETTING = /^(OLD)?PWD=|=(true|false|\d{0,5})$/i;

function secretsAmong(settings: Iterable<readonly [string, string | undefined]>): string[] {
  return [...settings].flatMap(([name, value = '']) =>
    (SECRET_NAME.test(name) || PASSWORD_IN_URL.test(value)) && !HARMLESS_SETTING.test(`${name}=${value}`) ? value : [],
  );
}

const known = new Set(secretsAmong(Object.entries(process.env)));

/** Every secret that this process has come by, so that none is shown. It only grows. */
export const KNOWN_SECRETS: ReadonlySet<string> = known;

export function noteSecret(value: string | undefined): string | undefined {
  if (value) known.add(value);
  return value;
}

export function isSecretFile(name: string, bytes: Buffer): boolean {
  if (KEY_FILE.test(name) || SECRET_FILE.test(name)) return true;
  // A configuration or a script that quotes a key is still needed by every worker.
  return !/\.(xml|[cm]?[jt]s)$/i.test(name) && /-----BEGIN [A-Z ]*PRIVATE KEY/.test(fileText(bytes));
}

/** Replaces each password in the settings by `$secret{alias}`, and gives the passwords by those aliases. */
export function withholdPasswords({ synapse, system, dataSources }: ServerSettings): [ServerSettings, Table] {
  const passwords: Record<string, string> = {};
  const withhold = (alias: string, value: string): string => {
    const isSecret = SECRET_NAME.test(alias) || PASSWORD_IN_URL.test(value);
    if (!isSecret || value === '' || ONLY_PLACEHOLDER.test(value)) return value;
    passwords[alias] = value;
    return `$secret{${alias}}`;
  };
  const withholdAll = (table: Table, prefix = ''): Table =>
    Object.fromEntries(Object.entries(table).map(([name, value]) => [name, withhold(prefix + name, value)]));
  const settings: ServerSettings = {
    synapse: withholdAll(synapse),
    system: withholdAll(system),
    dataSources: dataSources.map((source) => ({
      ...source,
      url: withhold(`${source.names[0]}.url`, source.url),
      password: withhold(`${source.names[0]}.password`, source.password),
      properties: withholdAll(source.properties, `${source.names[0]}.`),
    })),
  };
  return [settings, passwords];
}

/** `files` are those that `isSecretFile` picked, and `vault` is the `[secrets]` table. */
export function readSecrets(files: Files, vault: Table, passwords: Table, problems: Problems): Secrets {
  const stored = [
    ...VAULT_FILES.flatMap((name) => [...propertiesNamed(name, files, problems)]),
    ...Object.entries(vault),
  ];
  const readable = stored.filter(([, value]) => !isCipherText(value));
  const dotEnv = files.get('.env');
  const secrets: Secrets = {
    files: new Map([...files].filter(([name]) => !SECRET_FILE.test(name))),
    properties: propertiesNamed('file.properties', files, problems),
    variables: new Map(Object.entries(dotEnv ? (parseEnv(fileText(dotEnv)) as Table) : {})),
    vault: new Map([
      // The cipher tool's input has each value in brackets.
      ...readable.map(([alias, value]) => [alias, value.replace(/^\[(.*)\]$/s, '$1')] as const),
      ...Object.entries(passwords),
    ]),
  };
  [...secrets.vault.values(), ...secretsAmong([...secrets.properties, ...secrets.variables])].forEach(noteSecret);
  return secrets;
}

/** What the cipher tool writes: at least one RSA block, in Base64. Only its own server's key store opens it. */
function isCipherText(value: string): boolean {
  return /^[A-Za-z0-9+/]{170,}={0,2}$/.test(value);
}
