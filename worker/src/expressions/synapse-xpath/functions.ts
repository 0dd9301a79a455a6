/** The functions that Synapse adds to XPath, apart from `get-property`. */

import { createHmac } from 'node:crypto';
import type { Site } from '../../compiler/index.ts';
import { base64Decode, base64Encode, percentEncode } from '../encodings.ts';
import { hashicorpLookUp, vaultLookUp } from '../scopes/secrets.ts';
import { decrypt, encrypt } from './encryption.ts';

export interface TextFunction {
  readonly arity: readonly [min: number, max: number];
  /** `literals` has the arguments that are written in the expression, so that mistakes in them surface at load. */
  build(site: Site, literals: readonly (string | undefined)[]): (text: string, ...more: string[]) => string;
}

/** All but what a URL's query may hold. Its delimiters stay, so a whole URL survives. */
const NOT_IN_QUERY = /[^\w\-.!~*'();/?:@&=$,]+/g;

function hmac(text: string, secret: string = '', algorithm: string = 'HmacSHA1'): string {
  const digest = /^Hmac(MD5|SHA(?:1|224|256|384|512|512\/2(?:24|56)|3-\d+))$/i.exec(algorithm)?.[1];
  if (!digest) throw new Error(`hmac-generate() has no algorithm "${algorithm}"; use one such as HmacSHA256`);
  return createHmac(digest.replace('/', '-'), secret).update(text).digest('hex');
}

/** Its prefix needs no declaration, so only the arguments tell `wso2:vault-lookup` from `hashicorp:vault-lookup`. */
const anyVault: TextFunction['build'] = (site, literals) => {
  const isOwn = literals.length === 1 || /^(?:ENV|FILE|DOCKER|REG)$/i.test(literals[1] ?? '');
  return (isOwn ? vaultLookUp : hashicorpLookUp)(site, literals);
};

export const TEXT_FUNCTIONS: ReadonlyMap<string, TextFunction> = new Map<string, TextFunction>([
  ['base64Encode', { arity: [1, 2], build: () => base64Encode }],
  ['base64Decode', { arity: [1, 2], build: () => base64Decode }],
  ['url-encode', { arity: [1, 2], build: () => (text, charset) => percentEncode(text, NOT_IN_QUERY, charset) }],
  ['vault-lookup', { arity: [1, 3], build: anyVault }],
  ['encrypt', encrypt],
  ['decrypt', decrypt],
  ['hmac-generate', { arity: [2, 3], build: () => hmac }],
]);
