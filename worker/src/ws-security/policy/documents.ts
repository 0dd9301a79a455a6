import type { XmlElement } from '@ganglion/shared/xml';
import { AlreadyReported, ConfigError, didYouMean, type Site } from '../../compiler/index.ts';
import { findResource, RESOURCES } from '../../resources/index.ts';
import { isPolicy } from './assertions.ts';
import { type Direction, type Policy, readPolicy } from './policy.ts';

/** The keys of the policies that apply to each direction. */
export type PolicyKeys = Readonly<Record<Direction, readonly string[]>>;

function documentAt(key: string, site: Site): XmlElement {
  const { broken, catalog } = site.compiler;
  const resource = findResource(site, key);
  if (!resource && broken.has(key)) throw new AlreadyReported();
  if (!resource) {
    throw new ConfigError(
      'missing-key',
      `no policy is named "${key}"${didYouMean(key, catalog.all(RESOURCES).keys())}`,
    );
  }
  if (!resource.xml || !isPolicy(resource.xml)) throw new ConfigError('invalid-value', `"${key}" is not a WS-Policy`);
  return resource.xml;
}

export function loadPolicies(keys: PolicyKeys, site: Site): Record<Direction, Policy> {
  const load = (direction: Direction): Policy =>
    readPolicy(
      keys[direction].map((key) => documentAt(key, site)),
      direction,
    );
  const policies = { request: load('request'), reply: load('reply') };
  if (!Object.values(policies).some(({ https, signing, usernameToken }) => https || signing || usernameToken)) {
    throw new ConfigError('invalid-value', 'the policy asks for no security; give it a binding or a token');
  }
  return policies;
}
