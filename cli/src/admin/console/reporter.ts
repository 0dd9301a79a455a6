import { hostname } from 'node:os';
import { performance } from 'node:perf_hooks';
import type { ProcessReport } from '@ganglion/shared/console';
import { CAPTURES, PRESENCE, TALLIES } from '@ganglion/shared/state';
import { Counter, type Host, Recorder } from '@ganglion/worker';
import type { Server } from '../../server/server.ts';

const HEARTBEAT_MS = 1000;
/** A process that is silent for this long counts as gone. */
const SILENCE_MS = 10_000;

export const PROCESS_NAME = `${hostname()}:${process.pid}`;

/**
 * Tells the cluster what the console shows of this process: that it lives, and what its steps did.
 * Without `--capture`, steps are observed only while someone is looking at a diagram.
 */
export class Reporter {
  private readonly counter = new Counter();
  private readonly recorder: Recorder | undefined;
  private readonly timer = setInterval(() => this.beat(), HEARTBEAT_MS).unref();
  private utilization = performance.eventLoopUtilization();

  /** @param host The worker's, unless the process is only an ingress. */
  constructor(
    private readonly server: Server,
    private readonly host: Host | undefined,
  ) {
    const { state, settings } = server;
    if (host && settings.capture) {
      this.recorder = new Recorder(state.use(CAPTURES), PROCESS_NAME, settings.limits);
      host.observers.push(this.recorder, this.counter);
    }
    this.beat();
  }

  /** Its last words go out ahead of the state's closing. */
  stop(): void {
    clearInterval(this.timer);
    void Promise.allSettled([this.server.state.use(PRESENCE).withdraw(PROCESS_NAME), ...this.flush()]);
  }

  /** What cannot be told now is stale by the next beat, so failures are let go. */
  private beat(): void {
    const { state } = this.server;
    if (state.outage()) return;
    const announced = state.use(PRESENCE).announce(this.report(), SILENCE_MS);
    void Promise.allSettled([announced, this.countIfWatched(), ...this.flush()]);
  }

  private flush(): (Promise<void> | undefined)[] {
    return [this.counter.flush(this.server.state.use(TALLIES)), this.recorder?.flush()];
  }

  private async countIfWatched(): Promise<void> {
    if (!this.host || this.recorder) return;
    const watched = await this.server.state.use(TALLIES).isWatched();
    const { observers } = this.host;
    const index = observers.indexOf(this.counter);
    if (watched && index < 0) observers.push(this.counter);
    if (!watched && index >= 0) observers.splice(index, 1);
  }

  private report(): ProcessReport {
    const before = this.utilization;
    this.utilization = performance.eventLoopUtilization();
    return {
      name: PROCESS_NAME,
      role: this.server.settings.role,
      startedAt: performance.timeOrigin,
      configuration: this.server.current?.id,
      captures: this.recorder !== undefined,
      memoryBytes: process.memoryUsage.rss(),
      busy: performance.eventLoopUtilization(this.utilization, before).utilization || 0,
    };
  }
}
