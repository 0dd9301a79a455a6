/** Vault look-ups. Each process reads its own secrets, so none is part of a published configuration. */

import { secretVariable, vaultSecret } from '@ganglion/shared/config';
import type { Site } from '../../compiler/index.ts';
import { Fault } from '../../runtime/fault.ts';

type Literals = readonly (string | undefined)[];

function absent(alias: string, store: string | undefined): string {
  const variable = store?.toUpperCase() === 'ENV' ? alias : secretVariable(alias);
  return `the secret "${alias}" has no readable value; set ${variable}`;
}

/** `wso2:vault-lookup(alias[, store, isEncrypted])`. An alias that is written out is checked at load. */
export function vaultLookUp(site: Site, [written, writtenStore]: Literals): (alias: string, store?: string) => string {
  const { project } = site.compiler;
  if (written !== undefined && vaultSecret(project, written, writtenStore) === undefined) {
    site.warn('missing-secret', absent(written, writtenStore));
  }
  return (alias, store) => {
    const secret = vaultSecret(project, alias, store);
    if (secret === undefined) throw new Fault(absent(alias, store), { explanation: 'a secret is not set' });
    return secret;
  };
}

/** `hashicorp:vault-lookup([namespace,] path, field)` is the secret whose alias is its arguments, joined by `/`. */
export function hashicorpLookUp(site: Site, literals: Literals): (...parts: string[]) => string {
  const lookUp = vaultLookUp(site, [literals.includes(undefined) ? undefined : literals.join('/')]);
  return (...parts) => lookUp(parts.join('/'));
}
