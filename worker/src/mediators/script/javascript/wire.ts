/** The JSON that crosses the sandbox's wall. A request is `[operation, ...arguments]`; its reply is one value. */

import type { NumberValue } from '@ganglion/shared/message';

/** A namespace has no `local`. A `uri` of `null` stands for any. */
export interface WireName {
  readonly kind: 'name';
  readonly uri: string | null;
  readonly local?: string;
  readonly prefix?: string;
}

export type Tagged =
  /** Objects that stay outside: an E4X node, an E4X list, an AXIOM or DOM node. */
  | { readonly kind: 'xml' | 'list' | 'node'; readonly id: number }
  | WireName
  | { readonly kind: 'json'; readonly text: string; readonly hasLongNumbers?: boolean }
  | { readonly kind: 'address'; readonly text: string }
  | NumberValue
  /** Java's QName, where `name` is E4X's. */
  | { readonly kind: 'qname'; readonly uri: string; readonly local: string; readonly prefix: string }
  | { readonly kind: 'error'; readonly name: string; readonly text: string }
  | { readonly kind: 'undefined' };

export type Wire = null | boolean | string | number | Tagged | Wire[];

export type Operations = Readonly<Record<string, (...args: Wire[]) => Wire>>;

/** How a run ended: with its result, or with what it threw. */
export type Ending = boolean | { readonly error: string; readonly stack: string };

export const UNDEFINED: Tagged = { kind: 'undefined' };

export function isTagged(value: Wire | undefined): value is Tagged {
  return typeof value === 'object' && value !== null && 'kind' in value;
}
