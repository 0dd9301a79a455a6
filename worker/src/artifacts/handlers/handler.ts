import type { Site } from '../../compiler/index.ts';
import type { Action } from '../../runtime/index.ts';

/** What a handler does around one resource. An action that stops keeps the message from the resource. */
interface Interception {
  readonly onRequest: readonly Action[];
  /** Runs on the replies to `send`, before `outSequence`. */
  readonly onReply: readonly Action[];
}

/** @param methods Those of the resource. Undefined for a request that no resource takes. */
export type Handler = (methods: readonly string[] | undefined) => Interception;

export type HandlerClass = (properties: ReadonlyMap<string, string>, site: Site) => Handler;
