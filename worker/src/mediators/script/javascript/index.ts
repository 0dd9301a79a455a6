/**
 * JavaScript. A script runs right on the worker's thread, where a short one costs least. One that is still running
 * after a slice of time moves to a process of its own, so that it holds up no other message.
 */

import type { Limits } from '@ganglion/shared/config';
import type { MaybePromise } from '../../../runtime/step.ts';
import { type Engine, type ScriptHost, tooSlow } from '../engine.ts';
import { nodeLaunch } from '../remote/launch.ts';
import { poolFor } from '../remote/pool.ts';
import { Interruption } from './heap.ts';
import { Journal } from './journal.ts';
import { Program } from './program.ts';
import { Waiting } from './run.ts';
import { Sandbox } from './sandbox.ts';
import type { Flavour } from './translate/index.ts';

const SLICE_MS = 50;

class OutOfTime extends Interruption {}

/** Interrupts a run after two slices. The second starts afresh, so that one pause, such as a collection, is forgiven. */
function timeSlices(): () => void {
  let slices = 2;
  let end = performance.now() + SLICE_MS;
  return () => {
    const now = performance.now();
    if (now < end) return;
    if (--slices === 0) throw new OutOfTime();
    end = now + SLICE_MS;
  };
}

/** By their memory limits. All scripts share one, since each run begins by restoring its own image. */
const sandboxes = new Map<number, Promise<Sandbox>>();

export async function javascriptEngine(flavour: Flavour, limits: Limits): Promise<Engine> {
  const creating = sandboxes.get(limits.scriptBytes) ?? Sandbox.create(limits.scriptBytes);
  sandboxes.set(limits.scriptBytes, creating);
  const sandbox = await creating;
  const pool = poolFor(nodeLaunch('javascript/main.js', [], [JSON.stringify(limits)]), limits);

  return {
    async compile(given) {
      const script = { ...given, flavour };
      const program = new Program(script, sandbox, limits);

      function run(host: ScriptHost): MaybePromise<boolean> {
        const journal = new Journal(host);
        const began = performance.now();
        // Not counting the longest wait lets a script sleep once for as long as it likes, but not in a loop.
        let longestWaitMs = 0;
        const remainingMs = (): number => limits.scriptMs + longestWaitMs - (performance.now() - began);

        async function resumeAfter(answer: Promise<unknown>): Promise<boolean> {
          const since = performance.now();
          // The journal has the failure, and will give it to the script.
          await answer.catch(() => {});
          longestWaitMs = Math.max(longestWaitMs, performance.now() - since);
          if (remainingMs() <= 0) throw tooSlow(limits);
          return attempt();
        }

        function attempt(): MaybePromise<boolean> {
          try {
            return program.run(journal.rewind('again'), timeSlices());
          } catch (error) {
            if (error instanceof Waiting) return resumeAfter(error.answer);
            if (!(error instanceof OutOfTime)) throw error;
            if (remainingMs() <= 0) throw tooSlow(limits);
            return pool.run(script, journal.rewind('last'), remainingMs());
          }
        }
        return attempt();
      }
      return { absences: program.absences, run };
    },
  };
}
