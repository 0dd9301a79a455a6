import cluster from 'node:cluster';
import type { Server as HttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Ingress } from '@ganglion/ingress';
import { theLimit } from '@ganglion/shared/config';
import { memoryState, redisState, type State } from '@ganglion/shared/state';
import { describeError, type Metric } from '@ganglion/shared/telemetry';
import { Host, type Program, publish, Worker, workerMetrics } from '@ganglion/worker';
import { Reporter } from '../admin/console/reporter.ts';
import { startAdmin } from '../admin/index.ts';
import { joinGroupMetrics } from './group-metrics.ts';
import { load } from './load.ts';
import { processMetrics } from './process-metrics.ts';
import { ingressSettings, type Settings, workerSettings } from './settings.ts';
import { Watcher } from './watch.ts';

/** One process's ingress, worker or both, with its admin port. */
export class Server {
  /** The configuration that new requests begin on. */
  program: Program | undefined;
  private ingress: Ingress | undefined;
  private worker: Worker | undefined;
  private admin: HttpServer | undefined;
  private reporter: Reporter | undefined;
  private phase: 'starting' | 'serving' | 'stopping' = 'starting';
  private reloading = Promise.resolve();
  private readonly watcher = new Watcher(() => void this.reload());
  private groupMetrics: (() => Promise<readonly Metric[]>) | undefined;

  private constructor(
    readonly settings: Settings,
    readonly state: State,
  ) {}

  /** Resolves once it serves. If it cannot, it rejects with the reason and leaves nothing running. */
  static async start(settings: Settings): Promise<Server> {
    const { config, redis: url, limits } = settings;
    const program = config === undefined ? undefined : await load(config, settings);
    const server = new Server(settings, url ? await redisState({ ...settings, url }) : memoryState(limits));
    await server.open(program).catch(async (error: unknown) => {
      await server.stop();
      throw error;
    });
    return server;
  }

  /** Its own configuration or, on a worker that was given none, the one that it follows. */
  get current(): Program | undefined {
    return this.program ?? this.worker?.current;
  }

  /** Where requests go, unless this is only a worker. */
  get url(): string | undefined {
    return this.ingress?.urls[0];
  }

  get adminUrl(): string {
    const { address, family, port } = (this.admin?.address() ?? {}) as Partial<AddressInfo>;
    return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
  }

  /** Why a request sent now would not be served, if it would not. */
  get unreadiness(): string | undefined {
    return this.phase === 'serving' ? this.state.outage() : `the server is ${this.phase}`;
  }

  /** This process's figures, or under `--processes` those of all that share its admin port. */
  async metrics(): Promise<readonly Metric[]> {
    return this.groupMetrics?.() ?? this.ownMetrics();
  }

  /** Reads the configuration again. If it is broken, the one before goes on serving. */
  reload(): Promise<void> {
    const { config, log } = this.settings;
    this.reloading = this.reloading.then(async () => {
      if (config === undefined || this.phase !== 'serving') return;
      try {
        const program = await load(config, this.settings);
        const changed = program.id !== this.program?.id;
        await this.deploy(program).catch(async (error: unknown) => {
          // Its tasks may have started, and some of its ports opened, before the part that failed.
          if (this.program) await this.deploy(this.program);
          throw error;
        });
        log.write(changed ? 'info' : 'debug', `reloaded ${config} as ${program.id}`);
      } catch (error) {
        for (const line of describeError(error).split('\n')) log.write('error', line);
        log.write('error', `${config} was not reloaded; the configuration before goes on serving`);
      }
    });
    return this.reloading;
  }

  /** Finishes the work in hand, for at most the drain limit, and closes everything. */
  async stop(): Promise<void> {
    const { limits, log } = this.settings;
    this.phase = 'stopping';
    this.watcher.close();
    const drained = this.drain().then(() => true);
    if (!(await Promise.race([drained, sleep(limits.drainMs, false, { ref: false })]))) {
      log.write('warn', `work was still running after ${theLimit(limits, 'drainMs')}`);
      this.ingress?.giveUp();
    }
    this.reporter?.stop();
    this.admin?.close().closeAllConnections();
    await this.state.close();
  }

  private ownMetrics(): Metric[] {
    return [
      ...(this.ingress?.metrics() ?? []),
      ...(this.worker ? workerMetrics(this.worker.host) : []),
      ...processMetrics(),
    ];
  }

  private async drain(): Promise<void> {
    await this.reloading;
    await this.ingress?.stop();
    await this.worker?.stop();
  }

  private async open(program: Program | undefined): Promise<void> {
    const { settings, state } = this;
    const { role, log } = settings;
    if (cluster.worker && (settings.processes ?? 1) > 1) {
      this.groupMetrics = joinGroupMetrics(cluster.worker, () => this.ownMetrics());
    }
    this.admin = await startAdmin(this);
    if (role !== 'ingress') this.worker = new Worker(new Host(state, log, workerSettings(settings)));
    if (role !== 'worker') this.ingress = await Ingress.open(state, ingressSettings(settings));
    if (program) await this.deploy(program);
    this.reporter = new Reporter(this, this.worker?.host);
    await this.worker?.start();
    this.phase = 'serving';
    const serving = this.ingress ? `serving ${settings.config} on ${this.ingress.urls.join(', ')}` : 'waiting for work';
    log.write('info', `Ganglion is ${serving}; admin on ${this.adminUrl}`);
  }

  private async deploy(program: Program): Promise<void> {
    await (this.worker ? this.worker.deploy(program) : publish(this.state, program));
    await this.ingress?.deploy(program);
    this.program = program;
    if (this.settings.watch) this.watcher.follow(program.project.watchPaths);
  }
}
