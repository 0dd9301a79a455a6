/** Where passwords come from, in place of Rampart's callback class and Carbon's user store. */

import { secretVariable, vaultSecret } from '@ganglion/shared/config';
import { ConfigError, type Site } from '../compiler/index.ts';
import { injected } from '../resources/index.ts';
import type { Settings } from './policy/rampart.ts';

const USERS = 'ws-security.users';

export interface Login {
  readonly name: string;
  readonly password: string;
}

function secret(alias: string, what: string, { compiler }: Site): string {
  const value = vaultSecret(compiler.project, alias);
  if (value) return value;
  throw new ConfigError('missing-secret', `the secret "${alias}" must hold ${what}; set ${secretVariable(alias)}`);
}

/** Who we are to a backend. */
export function ownLogin({ user }: Settings, site: Site): Login {
  if (!user) throw new ConfigError('required-element', "add <user> to the policy's <RampartConfig>");
  const name = injected.parse(user, site);
  return { name, password: secret(`ws-security.password.${name}`, "that user's password", site) };
}

function malformed(): ConfigError {
  const example = '{"alice": "…", "bob": {"password": "…", "roles": ["admin"]}}';
  return new ConfigError('invalid-value', `the secret "${USERS}" must be JSON such as ${example}`);
}

function parseUsers(text: string): [name: string, account: unknown][] {
  try {
    const users: unknown = JSON.parse(text);
    if (users instanceof Object && !Array.isArray(users)) return Object.entries(users);
  } catch {
    // The parser's message would quote the passwords.
  }
  throw malformed();
}

/** The passwords of those who may call a service, by their names. */
export function admittedUsers({ roles: allowed }: Settings, site: Site): Map<string, string> {
  const passwords = new Map<string, string>();
  for (const [name, account] of parseUsers(secret(USERS, 'the users and their passwords', site))) {
    const { password, roles = [] }: { password?: unknown; roles?: unknown } =
      account instanceof Object ? (account as object) : { password: account };
    if (typeof password !== 'string' || password === '' || !Array.isArray(roles)) throw malformed();
    if (allowed.length === 0 || allowed.some((role) => roles.includes(role))) passwords.set(name, password);
  }
  return passwords;
}
