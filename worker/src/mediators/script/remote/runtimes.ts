/** Finds the runtimes that are not installed with the worker, and says how to install one that is missing. */

import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Limits } from '@ganglion/shared/config';
import { ConfigError } from '../../../compiler/index.ts';
import { PAGE_BYTES, packageFile } from '../engine.ts';
import { type Launch, nodeLaunch } from './launch.ts';

/** What an interpreter takes before any script has run. It is not counted against the scripts' memory. */
const INTERPRETER_BYTES = 128 * 1024 * 1024;
const MAX_PAGES = 65_536;

/** The last line with both the old and the new names of the XML classes, which scripts of every age import. */
const GROOVY_VERSION = '3.0.25';
const GROOVY_MODULES = ['groovy', 'groovy-json', 'groovy-xml'];

function missing(what: string, remedy: string): ConfigError {
  return new ConfigError('missing-runtime', `${what}, which is not installed; ${remedy}`);
}

function resolve(file: string, language: string, packages: string): string {
  try {
    return createRequire(import.meta.url).resolve(file);
  } catch {
    throw missing(`${language} needs its runtime`, `beside Ganglion, run: npm install ${packages}`);
  }
}

function memoryFlag({ scriptBytes }: Limits): string {
  return `--wasm-max-mem-pages=${Math.min(MAX_PAGES, Math.ceil((scriptBytes + INTERPRETER_BYTES) / PAGE_BYTES))}`;
}

export function python(limits: Limits): Launch {
  resolve('pyodide', 'Python', 'pyodide');
  return nodeLaunch('remote/python.js', [memoryFlag(limits)]);
}

export function ruby(limits: Limits): Launch {
  const packages = '@ruby/wasm-wasi @ruby/3.4-wasm-wasi';
  resolve('@ruby/wasm-wasi', 'Ruby', packages);
  const interpreter = resolve('@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm', 'Ruby', packages);
  return nodeLaunch('remote/ruby.js', [memoryFlag(limits)], [interpreter]);
}

/** Every jar in it is on the class path. */
function groovyFolder(): string {
  const { GROOVY_HOME, XDG_CACHE_HOME } = process.env;
  return GROOVY_HOME
    ? join(GROOVY_HOME, 'lib')
    : join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'ganglion', 'groovy');
}

/** The arguments of the Maven commands that fetch the jars which are not there yet. */
export function groovyDownloads(): string[][] {
  const folder = groovyFolder();
  const files = existsSync(folder) ? readdirSync(folder) : [];
  return GROOVY_MODULES.filter((name) => !files.some((file) => new RegExp(`^(${name}|groovy-all)-\\d`).test(file))).map(
    (name) => [
      'dependency:copy',
      `-Dartifact=org.codehaus.groovy:${name}:${GROOVY_VERSION}`,
      `-DoutputDirectory=${folder}`,
    ],
  );
}

function findJava(): string | undefined {
  const { JAVA_HOME, PATH = '' } = process.env;
  const folders = [...(JAVA_HOME ? [join(JAVA_HOME, 'bin')] : []), ...PATH.split(delimiter)];
  return folders.map((folder) => join(folder, process.platform === 'win32' ? 'java.exe' : 'java')).find(existsSync);
}

export function groovy({ scriptBytes }: Limits): Launch {
  const command = findJava();
  if (!command) throw missing('Groovy needs Java 11 or later', 'on Debian, run: apt-get install default-jre-headless');
  const downloads = groovyDownloads().map((args) => `mvn ${args.join(' ')}`);
  if (downloads.length > 0)
    throw missing('Groovy needs its runtime', `set GROOVY_HOME, or run: ${downloads.join(' && ')}`);
  const heap = `-Xmx${Math.ceil((scriptBytes + INTERPRETER_BYTES) / 1024)}k`;
  const light = ['-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-XX:-UsePerfData', '-Dfile.encoding=UTF-8'];
  const main = ['groovy.ui.GroovyMain', packageFile('guests/groovy.groovy')];
  return { command, args: [heap, ...light, '-cp', join(groovyFolder(), '*'), ...main] };
}
