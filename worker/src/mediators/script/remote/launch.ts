import { packageFile } from '../engine.ts';

/** How a language's process is started. */
export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
}

/** Runs a built module of this folder's parent. */
export function nodeLaunch(module: string, flags: readonly string[], args: readonly string[] = []): Launch {
  const file = packageFile(`dist/mediators/script/${module}`);
  return { command: process.execPath, args: ['--no-warnings', ...flags, file, ...args] };
}
