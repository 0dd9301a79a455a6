import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { type Script, ScriptError } from '../engine.ts';
import type { Launch } from './launch.ts';

/** All of the worker's environment that a script's process gets. The rest may hold secrets. */
const PASSED_VARIABLES = ['PATH', 'TZ', 'SystemRoot'];
const KEPT_ERROR_CHARACTERS = 2000;

/** A process that runs scripts, one at a time. */
export class ScriptProcess {
  /** The end of what it has written to its standard error. */
  errors = '';
  /** The scripts that it has checked, and so holds compiled. */
  readonly known = new WeakSet<Script>();
  private readonly child: ChildProcessWithoutNullStreams;
  private ending: Error | undefined;
  private listener: { resolve(line: string): void; reject(error: Error): void } | undefined;

  constructor({ command, args }: Launch) {
    const env = Object.fromEntries(PASSED_VARIABLES.map((name) => [name, process.env[name]]));
    // In a group of its own it is spared the terminal's interrupt, so a draining worker can still use it.
    this.child = spawn(command, args, { env, detached: true, windowsHide: true });
    createInterface({ input: this.child.stdout }).on('line', (line) => this.listener?.resolve(line));
    this.child.stderr.on('data', (data: Buffer) => {
      this.errors = (this.errors + data.toString()).slice(-KEPT_ERROR_CHARACTERS);
    });
    // Writing fails only when the process has ended, which `close` reports.
    this.child.stdin.on('error', () => {});
    this.child.on('error', (error) => this.end(error));
    this.child.on('close', (code, signal) =>
      this.end(new ScriptError(`the script's process ended (${signal ?? `exit code ${code}`})`)),
    );
    // Whoever waits for it has a timer, so the process itself need never keep the worker alive.
    for (const handle of [this.child, ...(this.child.stdio as unknown as Socket[])]) handle?.unref();
  }

  get isAlive(): boolean {
    return this.ending === undefined;
  }

  /** Its next line, after sending it one if given. */
  exchange(line?: string): Promise<string> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      this.listener = { resolve, reject };
      if (line !== undefined) this.child.stdin.write(`${line}\n`);
    });
  }

  /** Does some work with the process, which is ended with `late()` if that takes too long. */
  async within<T>(timeoutMs: number, late: () => Error, work: () => Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.end(late()), timeoutMs);
    try {
      return await work();
    } finally {
      clearTimeout(timer);
    }
  }

  /** Kills it. Whoever is waiting for it fails with `reason`. */
  end(reason: Error = new ScriptError("the script's process was stopped")): Error {
    this.ending ??= reason;
    this.child.kill('SIGKILL');
    this.listener?.reject(this.ending);
    return this.ending;
  }
}
