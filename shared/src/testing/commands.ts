import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const UNPACKED = fileURLToPath(new URL('../../../node_modules/.cache/commands', import.meta.url));

interface Packages {
  readonly apt: string;
  readonly brew: string;
  /** Debian's package is unpacked beside the dependencies, since installing it would start a service. */
  readonly unpack?: boolean;
}

function pathOf(command: string): string | undefined {
  const env = { PATH: [process.env.PATH, join(UNPACKED, 'usr/bin')].join(delimiter) };
  return spawnSync('sh', ['-c', 'command -v "$0"', command], { env, encoding: 'utf8' }).stdout.trim() || undefined;
}

function asRoot(script: string): void {
  if (process.getuid?.() === 0) spawnSync('sh', ['-c', script], { stdio: 'inherit' });
  else spawnSync('sudo', ['-n', 'sh', '-c', script], { stdio: 'inherit' });
}

function unpackDeb(name: string): void {
  mkdirSync(UNPACKED, { recursive: true });
  const download = `apt-get download ${name} || { apt-get update -qq && apt-get download ${name}; }`;
  spawnSync('sh', ['-c', `${download} && dpkg -x ${name}_*.deb . && rm ${name}_*.deb`], {
    cwd: UNPACKED,
    stdio: 'inherit',
  });
}

function install({ apt, brew, unpack }: Packages): void {
  if (pathOf('brew')) spawnSync('brew', ['install', brew], { stdio: 'inherit' });
  else if (unpack) unpackDeb(apt);
  else asRoot(`apt-get update -qq && apt-get install -y -qq -o DPkg::Lock::Timeout=300 ${apt}`);
}

/** The path of a program that a test needs. A missing one is installed if that is allowed, and else the error says how. */
export function requireCommand(command: string, packages: Packages): string {
  if (!pathOf(command)) install(packages);
  const path = pathOf(command);
  if (path) return path;
  throw new Error(
    `the tests need ${command}: run "sudo apt-get install ${packages.apt}" or "brew install ${packages.brew}"`,
  );
}
