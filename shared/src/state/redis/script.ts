import { readFileSync } from 'node:fs';
import type { RedisClient, ScriptArgument, ScriptResult } from './context.ts';

const FOLDER = new URL('../../../lua/', import.meta.url);

type ScriptCommand = (keyCount: number, args: readonly ScriptArgument[]) => Promise<ScriptResult>;

/** `lua/NAME.lua`, with each `--- @include OTHER` line replaced by that file. */
function read(name: string): string {
  const source = readFileSync(new URL(`${name}.lua`, FOLDER), 'utf8');
  return source.replace(/^--- @include (\S+)$/gm, (_, included: string) => read(included));
}

/** ioredis sends a script's source once for each connection, and its hash from then on. */
export function runScript(
  client: RedisClient,
  name: string,
  keys: readonly string[],
  args: readonly ScriptArgument[],
): Promise<ScriptResult> {
  const command = `ganglion:${name}`;
  if (!(command in client)) client.defineCommand(command, { lua: read(name) });
  const run: ScriptCommand = Reflect.get(client, `${command}Buffer`);
  return run.call(client, keys.length, [...keys, ...args]);
}

export function listIn(result: ScriptResult | undefined): ScriptResult[] {
  return Array.isArray(result) ? result : [];
}

export function bytesIn(result: ScriptResult | undefined): Buffer | undefined {
  return result instanceof Buffer ? result : undefined;
}
