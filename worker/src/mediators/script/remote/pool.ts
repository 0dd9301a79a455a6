import type { Limits } from '@ganglion/shared/config';
import { describeError } from '@ganglion/shared/telemetry';
import { type Script, ScriptError, type ScriptHost, tooLarge, tooSlow } from '../engine.ts';
import type { Launch } from './launch.ts';
import { ScriptProcess } from './process.ts';
import { type Call, type Ending, type Job, type Reply, toLine } from './protocol.ts';

const MAX_PROCESSES = 8;
/** A process is added only once a run has waited this long, so that a burst of short runs starts none. */
const PATIENCE_MS = 200;
const IDLE_MS = 60_000;
/** For starting a runtime and for compiling, neither of which counts against a script's own time. */
const PREPARE_MS = 120_000;

interface Waiter {
  readonly since: number;
  resolve(process: ScriptProcess): void;
  reject(error: unknown): void;
}

const pools = new Map<string, Pool>();

/** Configurations share a language's processes, so that a reload starts none. */
export function poolFor(launch: Launch, limits: Limits): Pool {
  const key = JSON.stringify([launch, limits.scriptMs, limits.scriptBytes]);
  const pool = pools.get(key) ?? new Pool(launch, limits);
  pools.set(key, pool);
  return pool;
}

/** One language's long-lived processes. One that overruns is killed, and only its own run fails. */
class Pool {
  /** Each with the timer that retires it. */
  private readonly idle = new Map<ScriptProcess, NodeJS.Timeout>();
  private readonly waiters: Waiter[] = [];
  private busy = 0;
  private isStarting = false;
  private hasRun = false;
  private patience: NodeJS.Timeout | undefined;

  constructor(
    private readonly launch: Launch,
    private readonly limits: Limits,
  ) {}

  async check(script: Script): Promise<void> {
    await this.withProcessFor(script, async () => true);
  }

  run(script: Script, host: ScriptHost, timeoutMs: number): Promise<boolean> {
    this.hasRun = true;
    return this.withProcessFor(script, (process) => this.perform(process, { action: 'run', script, timeoutMs }, host));
  }

  private async withProcessFor(script: Script, work: (process: ScriptProcess) => Promise<boolean>): Promise<boolean> {
    const process = await new Promise<ScriptProcess>((resolve, reject) => {
      this.waiters.push({ since: performance.now(), resolve, reject });
      this.dispatch();
    });
    try {
      if (!process.known.has(script)) {
        await this.perform(process, { action: 'check', script, timeoutMs: PREPARE_MS }, { call: () => null });
        process.known.add(script);
      }
      return await work(process);
    } finally {
      this.busy--;
      this.park(process);
    }
  }

  private perform(process: ScriptProcess, job: Job, host: ScriptHost): Promise<boolean> {
    const late = (): Error => tooSlow(this.limits);
    return process.within(job.timeoutMs, late, () => this.converse(process, job, host));
  }

  private async converse(process: ScriptProcess, job: Job, host: ScriptHost): Promise<boolean> {
    // The message may keep whatever a script hands it.
    let receivedBytes = 0;
    for (let next = toLine(job); ; ) {
      const line = await process.exchange(next);
      receivedBytes += line.length;
      const said = read(line, process);
      if ('outOfMemory' in said || receivedBytes > this.limits.scriptBytes) throw process.end(tooLarge(this.limits));
      if ('result' in said) return said.result;
      if ('error' in said) throw new ScriptError(said.error, said.place ?? undefined);
      next = toLine(await answer(said, host));
    }
  }

  private dispatch(): void {
    for (const [process, retirement] of this.idle) {
      if (this.waiters.length === 0) break;
      clearTimeout(retirement);
      this.idle.delete(process);
      if (!process.isAlive) continue;
      this.busy++;
      this.waiters.shift()?.resolve(process);
    }
    const [first] = this.waiters;
    if (!first || this.isStarting || this.busy >= (this.hasRun ? MAX_PROCESSES : 1)) return;
    const patienceMs = first.since + PATIENCE_MS - performance.now();
    clearTimeout(this.patience);
    if (this.busy === 0 || patienceMs <= 0) void this.grow();
    else this.patience = setTimeout(() => this.dispatch(), patienceMs);
  }

  private async grow(): Promise<void> {
    this.isStarting = true;
    const process = new ScriptProcess(this.launch);
    try {
      const late = (): Error => new Error(`it was not ready after ${PREPARE_MS} ms`);
      await process.within(PREPARE_MS, late, () => process.exchange());
    } catch (error) {
      const cause = /\w*(?:Error|Exception)\b: .*/.exec(process.errors)?.[0] ?? describeError(error);
      const failure = new ScriptError(`the language's runtime did not start: ${cause}`);
      for (const waiter of this.waiters.splice(0)) waiter.reject(failure);
    }
    this.isStarting = false;
    this.park(process);
  }

  private park(process: ScriptProcess): void {
    if (process.isAlive) this.idle.set(process, setTimeout(() => this.retire(process), IDLE_MS).unref());
    this.dispatch();
  }

  /** A worker keeps its last process. An ingress, which only checks scripts, keeps none. */
  private retire(process: ScriptProcess): void {
    if (this.hasRun && this.idle.size === 1) return;
    this.idle.delete(process);
    process.end();
  }
}

function read(line: string, process: ScriptProcess): Call | Ending {
  try {
    const said: unknown = JSON.parse(line);
    if (typeof said === 'object' && said !== null) return said as Call | Ending;
  } catch {
    // Reported below, with any other line that is not of the protocol.
  }
  throw process.end(new ScriptError("the script wrote to its process's own output"));
}

async function answer({ call, args }: Call, host: ScriptHost): Promise<Reply> {
  try {
    return { value: await host.call(call, args) };
  } catch (error) {
    return { error: describeError(error) };
  }
}
