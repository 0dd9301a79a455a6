import { type Context, createContext, Script } from 'node:vm';
import { LIMITS } from '@ganglion/shared/config';
import { RegexError } from './error.ts';

let runner: { readonly script: Script; readonly context: Context } | undefined;

/** Runs a match and stops it at the limit. `node:vm` is the only thing that can interrupt one on its own thread. */
export function withTimeLimit<T>(pattern: string, timeLimitMs: number, task: () => T): T {
  runner ??= { script: new Script('task()'), context: createContext() };
  const { script, context } = runner;
  context.task = task;
  try {
    return script.runInContext(context, { timeout: Math.max(1, Math.ceil(timeLimitMs)) });
  } catch (error) {
    if (isTimeout(error)) {
      const limit = `its time limit of ${timeLimitMs} ms (--${LIMITS.regexMs.flag})`;
      throw new RegexError(`The regular expression "${pattern}" ran beyond ${limit}`, true);
    }
    if (error instanceof RangeError) {
      throw new RegexError(`The regular expression "${pattern}" ran beyond the memory limit: ${error.message}`, true);
    }
    throw error;
  } finally {
    context.task = undefined;
  }
}

function isTimeout(error: unknown): boolean {
  return (
    typeof error === 'object' && error !== null && 'code' in error && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
  );
}
