/**
 * How a worker talks with a script's process: one JSON value a line, in strict turns, over its standard input and
 * output. The process says `{}` when it is ready. Given a job, it makes calls, each of which gets a reply, and ends.
 */

import { serializeXml, XmlElement } from '@ganglion/shared/xml';
import type { Place, Script, ScriptValue } from '../engine.ts';

export interface Job<S extends Script = Script> {
  readonly action: 'check' | 'run';
  readonly script: S;
  readonly timeoutMs: number;
}

export interface Call {
  readonly call: string;
  readonly args: readonly ScriptValue[];
}

export type Reply = { readonly value: ScriptValue } | { readonly error: string };

export type Ending =
  | { readonly result: boolean }
  | { readonly error: string; readonly place?: Place | null }
  | { readonly outOfMemory: true };

export function toLine(value: Job | Call | Reply | Ending): string {
  return JSON.stringify(value, (_key, part: unknown) =>
    part instanceof XmlElement ? { kind: 'xml', text: serializeXml(part) } : part,
  );
}
