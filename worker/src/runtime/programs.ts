import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { formatDiagnostic, type Limits, packProject, projectOf, unpackProject } from '@ganglion/shared/config';
import { DIALECT_NAMES } from '@ganglion/shared/dialect';
import type { State } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import { compile } from '../compiler/compile.ts';
import { FAULTS } from '../observation/index.ts';
import type { Host } from './host.ts';
import type { Cleanup, Hook, Program } from './program.ts';

const FOLLOW_MS = 500;
/** A configuration that could not be started is tried again this seldom, since compiling is costly. */
const RETRY_MS = 10_000;
/** How many of the latest configurations stay started while idle. An older one is fetched again if a message names it. */
const KEPT = 8;

interface Use {
  readonly cleanups: Cleanup[];
  /** Deliveries that are running on it. */
  running: number;
}

/** Lets any worker run the messages that begin on this configuration. */
export function publish(state: State, program: Program): Promise<void> {
  return state.configurations.publish(program.id, packProject(program.project));
}

/** Compiles a published configuration, with the secrets of this process's own if it has one. */
async function fetchProgram(state: State, id: string, limits: Limits, own?: Program): Promise<Program> {
  const packed = await state.configurations.fetch(id);
  const dialect = DIALECT_NAMES.find((name) => id.startsWith(`${name}-`));
  if (!packed || !dialect) throw new Error('it is not published');
  const { program, diagnostics } = await compile(unpackProject(packed, own?.project.secrets), { dialect, limits });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(formatDiagnostic(error));
  return { ...program, id };
}

async function runHooks(hooks: readonly Hook[], host: Host, program: Program): Promise<Cleanup[]> {
  const cleanups = await Promise.all(hooks.map((hook) => hook(host, program)));
  return cleanups.filter((cleanup) => cleanup !== undefined);
}

async function cleanUp(cleanups: Cleanup[]): Promise<void> {
  await Promise.all(cleanups.splice(0).map((cleanup) => cleanup()));
}

/** The configurations that a worker has started: its current one, and any other that a message has named. */
export class Programs {
  current: Program | undefined;
  private readonly started = new Map<string, Program>();
  private readonly loading = new Map<string, Promise<Program>>();
  /** Oldest first. */
  private readonly uses = new Map<Program, Use>();
  private background: Cleanup[] = [];

  constructor(private readonly host: Host) {}

  /** Makes it the configuration whose tasks and message processors run. */
  async makeCurrent(program: Program): Promise<void> {
    const known = this.started.get(program.id);
    // Secrets are no part of the id, so a changed password gives a new program under the old id.
    const isSame = known && isDeepStrictEqual(known.project.secrets, program.project.secrets);
    const started = isSame ? known : await this.start(program);
    this.current = started;
    await this.stopBackground();
    this.background = await runHooks(started.whileCurrent, this.host, started);
  }

  /** For a worker with no configuration of its own: keeps whichever was published last current, until stopped. */
  followLatest(): Cleanup {
    const stopping = new AbortController();
    const { signal } = stopping;
    const follow = async (): Promise<void> => {
      let refused: string | undefined;
      while (!signal.aborted) {
        const id = await this.host.state.configurations.latest().catch(() => undefined);
        try {
          if (id && id !== this.current?.id) await this.makeCurrent(this.find(id) ?? (await this.load(id)));
        } catch (error) {
          const problem = `the tasks and message processors of ${id} do not run here: ${describeError(error)}`;
          if (id !== refused) this.host.log.write('error', problem);
          refused = id;
        }
        await sleep(id === refused && id ? RETRY_MS : FOLLOW_MS, undefined, { signal }).catch(() => {});
      }
    };
    const following = follow();
    return () => {
      stopping.abort();
      return following;
    };
  }

  find(id: string): Program | undefined {
    return this.started.get(id);
  }

  /** Keeps a configuration started for as long as `work` runs on it. */
  async keepDuring(program: Program, work: Promise<void>): Promise<void> {
    const use = this.uses.get(program) ?? { running: 0 };
    use.running++;
    try {
      await work;
    } finally {
      use.running--;
    }
  }

  /** Fetches, compiles and starts a published configuration. */
  load(id: string): Promise<Program> {
    const loading = this.loading.get(id) ?? this.fetch(id).finally(() => this.loading.delete(id));
    this.loading.set(id, loading);
    return loading;
  }

  /** A configuration with nothing in it, in whose name work that cannot be run is refused. */
  async blank(): Promise<Program> {
    return (await compile(projectOf(new Map()), { dialect: 'wso2', limits: this.host.settings.limits })).program;
  }

  stopBackground(): Promise<void> {
    return cleanUp(this.background);
  }

  async close(): Promise<void> {
    await Promise.all([...this.uses.keys()].map((program) => this.retire(program)));
  }

  private async fetch(id: string): Promise<Program> {
    const { state, settings } = this.host;
    return this.start(await fetchProgram(state, id, settings.limits, this.current));
  }

  private async start(program: Program): Promise<Program> {
    const old = [...this.uses]
      .slice(0, -KEPT)
      .filter(([other, { running }]) => running === 0 && other !== this.current);
    await Promise.all(old.map(([other]) => this.retire(other)));
    this.uses.set(program, { cleanups: await runHooks(program.onStart, this.host, program), running: 0 });
    this.started.set(program.id, program);
    for (const label of program.routes.labels.values()) this.host.use(FAULTS).declare(label);
    return program;
  }

  private retire(program: Program): Promise<void> {
    const cleanups = this.uses.get(program)?.cleanups ?? [];
    this.uses.delete(program);
    if (this.started.get(program.id) === program) this.started.delete(program.id);
    return cleanUp(cleanups);
  }
}
