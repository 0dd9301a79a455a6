/** What the mediator and the four languages agree on. Nothing here knows a message or a language. */

import { fileURLToPath } from 'node:url';
import { type Limits, theLimit } from '@ganglion/shared/config';
import type { NumberValue } from '@ganglion/shared/message';
import type { XmlElement } from '@ganglion/shared/xml';
import type { MaybePromise } from '../../runtime/step.ts';

/**
 * What passes between a script and its host. An element given to the host becomes the host's; one that the host
 * returns is only lent. Between processes an element travels as `xml`.
 */
export type ScriptValue =
  | null
  | boolean
  | string
  | number
  | NumberValue
  | XmlElement
  | { readonly kind: 'xml' | 'json' | 'address'; readonly text: string }
  | ScriptValue[];

/** One message, as a script sees it. */
export interface ScriptHost {
  /** Runs one of `mc`'s methods. What it throws, the script may catch. */
  call(method: string, args: readonly ScriptValue[]): MaybePromise<ScriptValue>;
}

export interface Source {
  /** The key that it was found under, or `INLINE`. */
  readonly name: string;
  readonly text: string;
}

export const INLINE = 'inline';

/** The unit in which WebAssembly counts memory. */
export const PAGE_BYTES = 65_536;

export interface Script {
  /** Run in this order, in one scope. */
  readonly sources: readonly Source[];
  /** The function to call with `mc`. Without one, the last value of the code is its result. */
  readonly entry?: string;
  /** The names of the methods that the host has for `mc`. */
  readonly contextMethods: readonly string[];
}

export interface Place {
  readonly source: string;
  readonly line: number;
}

/** Something that a script names and does not have. It fails if it gets there. */
export interface Absence {
  readonly code: string;
  readonly message: string;
  readonly place: Place;
}

export interface CompiledScript {
  readonly absences: readonly Absence[];
  /** Whether the flow goes on. Fails with a `ScriptError`. */
  run(host: ScriptHost): MaybePromise<boolean>;
}

export interface Engine {
  /** Fails with a `ScriptError` for bad syntax. */
  compile(script: Script): Promise<CompiledScript>;
}

export class ScriptError extends Error {
  constructor(
    readonly reason: string,
    readonly place?: Place,
  ) {
    super(place ? `${reason} (${describePlace(place)})` : reason);
  }
}

export function describePlace({ source, line }: Place): string {
  return `line ${line} of ${source === INLINE ? 'the script' : source}`;
}

export function tooSlow(limits: Limits): ScriptError {
  return new ScriptError(`the script ran past ${theLimit(limits, 'scriptMs')}`);
}

export function tooLarge(limits: Limits): ScriptError {
  return new ScriptError(`the script needed more memory than ${theLimit(limits, 'scriptBytes')}`);
}

/** A file of this package, by its path from the package's root. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../../../${path}`, import.meta.url));
}
