import {
  byLocation,
  type Diagnostic,
  hasErrors,
  type Limits,
  ProjectError,
  readProject,
} from '@ganglion/shared/config';
import type { DialectName } from '@ganglion/shared/dialect';
import { compile, findTraps } from '@ganglion/worker';
import { textReport } from './text.ts';

export interface CheckOptions {
  readonly format: 'text' | 'json';
  readonly dialect: DialectName;
  readonly limits: Limits;
}

/** Checks each configuration by itself, and prints what it finds. Gives the exit code. */
export async function check(paths: readonly string[], { format, dialect, limits }: CheckOptions): Promise<number> {
  const found: Diagnostic[] = [];
  let hasWrongPath = false;
  for (const path of paths) {
    try {
      const project = await readProject(path, limits, 'skip');
      const { diagnostics: mistakes, program } = await compile(project, { dialect, limits });
      const { outline } = program;
      const diagnostics = [...mistakes, ...findTraps(outline)].sort(byLocation);
      found.push(...diagnostics);
      if (format === 'text') await print(textReport({ path, project, outline, diagnostics }, wantsColor()));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      hasWrongPath = true;
      const { message } = error;
      found.push({ severity: 'error', file: path, line: 1, column: 1, code: 'unreadable-project', message });
      process.stderr.write(`ganglion: ${message}\n`);
    }
  }
  if (format === 'json') await print(JSON.stringify({ diagnostics: found }));
  return hasWrongPath ? 2 : Number(hasErrors(found));
}

function wantsColor(): boolean {
  return process.stdout.isTTY && process.stdout.hasColors();
}

/** Waits until it is written, since exiting cuts off what a pipe has not taken yet. */
function print(text: string): Promise<unknown> {
  return new Promise((written) => process.stdout.write(`${text}\n`, written));
}
