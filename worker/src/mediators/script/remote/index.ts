import type { Limits } from '@ganglion/shared/config';
import type { Engine } from '../engine.ts';
import { poolFor } from './pool.ts';
import { groovy, python, ruby } from './runtimes.ts';

const RUNTIMES = { groovy, python, ruby };

/** A language that runs in processes of its own. The first starts when a script is compiled. */
export function remoteEngine(language: keyof typeof RUNTIMES, limits: Limits): Engine {
  const pool = poolFor(RUNTIMES[language](limits), limits);
  return {
    async compile(script) {
      await pool.check(script);
      return { absences: [], run: (host) => pool.run(script, host, limits.scriptMs) };
    },
  };
}
