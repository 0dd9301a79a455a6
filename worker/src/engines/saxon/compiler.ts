import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { EngineError } from '../sources.ts';
import type { SaxonJs } from './library.ts';

/** Starting the compiler costs several times a compilation, so it stays a while for the next stylesheet. */
const IDLE_MS = 2000;

interface Job {
  readonly stylesheetFile: string;
  readonly exportFile: string;
  readonly modules: ReadonlyMap<string, string>;
}

let thread: Worker | undefined;
let idleTimer: NodeJS.Timeout | undefined;
let lastInLine: Promise<unknown> = Promise.resolve();

/**
 * Compiles a stylesheet whose imports are all in `modules`, by URI. Saxon-JS runs only what its command-line compiler
 * exported, so that command runs here, in a thread: flows go on meanwhile, and its memory goes when it ends.
 */
export function compileToSef(stylesheet: string, modules: ReadonlyMap<string, string>): Promise<object> {
  const compiled = lastInLine.then(() => compile(stylesheet, modules));
  lastInLine = compiled.catch(() => undefined);
  return compiled;
}

async function compile(stylesheet: string, modules: ReadonlyMap<string, string>): Promise<object> {
  const folder = await mkdtemp(join(tmpdir(), 'ganglion-xslt-'));
  try {
    const job: Job = { stylesheetFile: join(folder, 'main.xsl'), exportFile: join(folder, 'main.sef.json'), modules };
    await writeFile(job.stylesheetFile, stylesheet);
    const printed = await runInThread(job);
    const exported = await readFile(job.exportFile, 'utf8').catch(() => {
      throw new EngineError(printed.replace('Failed to compile stylesheet', '').replace(/\s+/g, ' ').trim());
    });
    return JSON.parse(exported);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function runInThread(job: Job): Promise<string> {
  clearTimeout(idleTimer);
  thread ??= new Worker(`(${serveJobs})(require)`, { eval: true, workerData: import.meta.url, execArgv: [] });
  const running = thread;
  running.ref();
  running.postMessage(job);
  try {
    const [printed] = await once(running, 'message');
    running.unref();
    idleTimer = setTimeout(stopThread, IDLE_MS).unref();
    return printed;
  } catch (error) {
    stopThread();
    throw error;
  }
}

function stopThread(): void {
  void thread?.terminate();
  thread = undefined;
}

/** The thread's whole program. It travels as text, so it can use nothing else of this file. */
function serveJobs(load: NodeJS.Require): void {
  const { parentPort, workerData }: typeof import('node:worker_threads') = load('node:worker_threads');
  const loadPackage: NodeJS.Require = load('node:module').createRequire(workerData);
  const saxon: SaxonJs = loadPackage('saxon-js');

  parentPort?.on('message', ({ stylesheetFile, exportFile, modules }: Job) => {
    const printed: unknown[] = [];
    for (const level of ['log', 'info', 'warn', 'error'] as const)
      console[level] = (...parts) => printed.push(...parts);
    const readFile = (uri: string | URL): string => {
      const text = modules.get(String(uri));
      if (text === undefined) throw new Error(`${uri} cannot be read while a stylesheet compiles`);
      return text;
    };
    saxon.setPlatform({ ...saxon.getPlatform(), readFile });
    // The command has no callback: it is done when the thread has nothing left to do.
    parentPort.unref();
    process.once('beforeExit', () => {
      parentPort.ref();
      parentPort.postMessage(printed.join(' '));
    });
    process.argv = ['node', 'xslt3', `-xsl:${stylesheetFile}`, `-export:${exportFile}`, '-nogo'];
    delete loadPackage.cache[loadPackage.resolve('xslt3')];
    loadPackage('xslt3');
  });
}
