import cluster from 'node:cluster';
import type { Logger } from '@ganglion/shared/telemetry';
import { totalChildrensMetrics } from './group-metrics.ts';

const RESTART_MS = 500;
export const STARTED = 'ganglion:started';

/**
 * Runs this same command in `count` child processes, which share its ports. A child that dies after it started is
 * replaced; one that cannot start ends them all. Resolves with the exit code when the last has gone.
 */
export function supervise(count: number, log: Logger): Promise<number> {
  const signalAll = (signal: NodeJS.Signals): void => {
    for (const child of Object.values(cluster.workers ?? {})) child?.process.kill(signal);
  };
  totalChildrensMetrics();
  return new Promise((resolve) => {
    let exitCode: number | undefined;
    let living = 0;
    const stop = (code: number): void => {
      exitCode ??= code;
      signalAll('SIGTERM');
      if (living === 0) resolve(exitCode);
    };
    const fork = (onStarted?: () => void, isReplacement = false): void => {
      if (exitCode !== undefined) return;
      let started = isReplacement;
      living++;
      const child = cluster.fork().on('message', (message) => {
        if (message !== STARTED) return;
        started = true;
        onStarted?.();
      });
      child.on('exit', (code, signal) => {
        living--;
        if (exitCode !== undefined) return living === 0 ? resolve(exitCode) : undefined;
        if (!started) return stop(code || 1);
        log.write('error', `process ${child.process.pid} ended (${signal ?? code}); starting another`);
        setTimeout(fork, RESTART_MS, undefined, true);
      });
    };
    process.on('SIGTERM', () => stop(0)).on('SIGINT', () => stop(0));
    process.on('SIGHUP', () => signalAll('SIGHUP'));
    // The first goes alone, so that a mistake in the configuration is reported once.
    fork(() => {
      for (let index = 1; index < count; index++) fork();
    });
  });
}
