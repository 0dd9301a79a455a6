import { type Diagnostic, formatDiagnostic, hasErrors, readProject } from '@ganglion/shared/config';
import { compile, findTraps, type Program } from '@ganglion/worker';
import type { Settings } from './settings.ts';

/** A configuration that would not run as written. Its message has a line for each mistake. */
export class ConfigurationError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
  }
}

/** Reads and compiles a configuration, and logs its warnings. Whoever is editing it hears of its traps too. */
export async function load(config: string, { dialect, limits, log, watch }: Settings): Promise<Program> {
  const { program, diagnostics } = await compile(await readProject(config, limits), { dialect, limits });
  if (hasErrors(diagnostics)) throw new ConfigurationError(diagnostics);
  const traps = watch ? findTraps(program.outline) : [];
  for (const warning of [...diagnostics, ...traps]) log.write('warn', formatDiagnostic(warning));
  return program;
}
