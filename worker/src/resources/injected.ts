import {
  configValue,
  environmentVariable,
  expand,
  fileProperty,
  secretVariable,
  vaultSecret,
} from '@ganglion/shared/config';
import { ConfigError, type Site, type ValueType } from '../compiler/index.ts';

const REFERENCE = /^\s*(?:\$(SYSTEM|FILE):(\w+)|\$\{configs\.([\w.-]+)\})(.*)/s;
const VAULT_LOOK_UP = /^\s*\{?\s*wso2:vault-lookup\(\s*'([^']*)'\s*(?:,\s*'([^']*)'[^)]*)?\)\s*\}?\s*$/;

const FIXES = {
  env: (name: string) => `the environment variable ${name} is not set`,
  sys: (name: string) => `the system property "${name}" is not set; add it to [system.parameter] in deployment.toml`,
  file: (name: string) => `"${name}" is not in conf/file.properties; add it there, or set ${secretVariable(name)}`,
  configs: (name: string) => `"${name}" has no value; set that environment variable, or add it to conf/file.properties`,
  secret: (name: string) => `the secret "${name}" has no readable value; set ${secretVariable(name)}`,
};

function missing(kind: keyof typeof FIXES, name: string): never {
  throw new ConfigError(kind === 'secret' ? 'missing-secret' : 'missing-variable', FIXES[kind](name));
}

/** A setting that may be `$SYSTEM:NAME`, `$FILE:name`, `${configs.name}` or a vault look-up. It may be a secret. */
export const injected: ValueType<string> = { name: 'text or $SYSTEM:NAME', parse: inject };

function inject(text: string, site: Site): string {
  const { project } = site.compiler;
  const [, alias, store] = VAULT_LOOK_UP.exec(text) ?? [];
  if (alias !== undefined) {
    return vaultSecret(project, alias, store) ?? missing(store === 'ENV' ? 'env' : 'secret', alias);
  }
  const [reference, source, name = '', config, rest = ''] = REFERENCE.exec(text) ?? [];
  if (reference === undefined) {
    const expansion = expand(project, text);
    return expansion.text ?? missing(expansion.kind, expansion.name);
  }
  if (rest.trim()) site.warn('ignored-text', `"${rest.trim()}" is lost, since the variable replaces the whole value`);
  if (config !== undefined) return configValue(project, config) ?? missing('configs', config);
  if (source === 'FILE') return fileProperty(project, name) ?? missing('file', name);
  return environmentVariable(project, name) ?? missing('env', name);
}
