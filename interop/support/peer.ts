import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { outputShows } from '@ganglion/shared/testing';
import { CLASSPATH_FILE } from './libraries.ts';

/** Runs `peers/NAME.java`, and resolves once it prints `ready`. The caller ends it. */
export async function startPeer(name: string, ...args: string[]): Promise<ChildProcess> {
  const source = fileURLToPath(new URL(`../peers/${name}.java`, import.meta.url));
  const classpath = readFileSync(CLASSPATH_FILE, 'utf8').trim();
  const peer = spawn('java', ['-XX:TieredStopAtLevel=1', '-cp', classpath, source, ...args]);
  await outputShows(peer, /^ready$/m);
  return peer;
}
