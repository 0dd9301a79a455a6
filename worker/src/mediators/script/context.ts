import type { Message } from '@ganglion/shared/message';
import type { Site } from '../../compiler/index.ts';
import { Fault, type MaybePromise, type Task } from '../../runtime/index.ts';
import type { ScriptHost, ScriptValue } from './engine.ts';
import { CONTEXT_METHODS } from './methods.ts';
import { RUNTIME_CALLS } from './runtime-calls.ts';

const CALLS = new Map(Object.entries({ ...CONTEXT_METHODS, ...RUNTIME_CALLS }));

/** `mc`, for one run of a script in any language. */
export class MessageContext implements ScriptHost {
  /** What `setJsonText` was given in this run. */
  jsonText: string | undefined;
  private fault: Fault | undefined;

  constructor(
    readonly message: Message,
    readonly task: Task,
    readonly site: Site,
  ) {}

  call(name: string, args: readonly ScriptValue[]): MaybePromise<ScriptValue> {
    const method = CALLS.get(name);
    if (!method) throw new TypeError(`mc has no method ${name}`);
    try {
      const result = method(this, ...args) ?? null;
      return result instanceof Promise ? result.catch((error: unknown) => this.rethrow(error)) : result;
    } catch (error) {
      return this.rethrow(error);
    }
  }

  /** The fault of the message's own, such as an unreadable body, that a script ended on because it did not catch it. */
  faultBehind(scriptError: string): Fault | undefined {
    return this.fault && scriptError.includes(this.fault.message) ? this.fault : undefined;
  }

  private rethrow(error: unknown): never {
    if (error instanceof Fault) this.fault = error;
    throw error;
  }
}
