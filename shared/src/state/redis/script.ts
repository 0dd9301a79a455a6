import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

const FOLDER = new URL('../../../lua/', import.meta.url);

export interface Script {
  readonly source: string;
  readonly sha: string;
}

const scripts = new Map<string, Script>();

function read(name: string): string {
  const source = readFileSync(new URL(`${name}.lua`, FOLDER), 'utf8');
  return source.replace(/^--- @include (\S+)$/gm, (_, included: string) => read(included));
}

/** The script `lua/NAME.lua`, with each `--- @include OTHER` line replaced by that file. */
export function scriptNamed(name: string): Script {
  let script = scripts.get(name);
  if (!script) {
    const source = read(name);
    script = { source, sha: createHash('sha1').update(source).digest('hex') };
    scripts.set(name, script);
  }
  return script;
}
