/** The script's side of the protocol, for the languages that Node hosts. It blocks, as a script's calls must. */

import { readSync, writeFileSync } from 'node:fs';
import { createContext, Script } from 'node:vm';
import type { Job } from './protocol.ts';

const NEWLINE = 0x0a;
/** The worker ends a process at its deadline. This much later the worker must be dead, and the process ends itself. */
const ORPHAN_MS = 5000;
const chunk = Buffer.allocUnsafe(64 * 1024);

/** Sends a line to the worker, and returns the next one from it. */
export function exchange(line: string): string {
  writeFileSync(1, `${line}\n`);
  const parts: Buffer[] = [];
  do {
    const length = readSync(0, chunk);
    if (length === 0) process.exit();
    parts.push(Buffer.from(chunk.subarray(0, length)));
  } while (parts.at(-1)?.at(-1) !== NEWLINE);
  return Buffer.concat(parts).toString();
}

/** Turns each job's line into its ending's, until the worker goes away. */
export function serve(perform: (job: string) => string): never {
  const context = createContext({ perform });
  const performing = new Script('perform(job)');
  for (let ending = '{}'; ; ) {
    context.job = exchange(ending);
    const { timeoutMs } = JSON.parse(context.job) as Job;
    ending = performing.runInContext(context, { timeout: Math.ceil(timeoutMs) + ORPHAN_MS });
  }
}
