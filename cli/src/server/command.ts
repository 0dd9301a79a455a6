import cluster from 'node:cluster';
import { setFlagsFromString } from 'node:v8';
import { createLogger, describeError, type LogFormat, type LogLevel } from '@ganglion/shared/telemetry';
import { limitsFrom } from '../options.ts';
import { STARTED, supervise } from './processes.ts';
import { Server } from './server.ts';
import type { Role, Settings } from './settings.ts';
import { startTracing } from './telemetry.ts';

export type ServeFlags = Omit<Settings, 'role' | 'config' | 'limits' | 'log' | 'tracer'> & {
  readonly logFormat: LogFormat;
  readonly logLevel: LogLevel;
  readonly processes: number;
};

/** `ganglion run`, `ingress` and `worker`: serves until it is told to stop, and gives the exit code. */
export async function serve(role: Role, config: string | undefined, flags: ServeFlags): Promise<number> {
  const log = await createLogger(flags.logFormat, flags.logLevel);
  if (flags.processes > 1 && cluster.isPrimary) return supervise(flags.processes, log);

  // After a few large messages V8 would allocate every later tree as long-lived, which costs a tenth of the throughput.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // A user's class that forgets a promise must not take other people's requests down with it.
  process.on('unhandledRejection', (error) => log.write('error', `unhandled failure: ${describeError(error)}`));
  const tracer = await startTracing(role, log);
  const starting = Server.start({ ...flags, role, config, log, tracer, limits: limitsFrom(flags) });
  // Before it says that it serves: until a signal has a listener, it kills the process.
  process.on('SIGHUP', () => void starting.then((started) => started.reload()));
  const signalled = new Promise((resolve) => process.on('SIGTERM', resolve).once('SIGINT', resolve));
  const server = await starting;
  if (cluster.isWorker) process.send?.(STARTED);
  log.write('info', `${await signalled}: finishing the work in hand`);
  await server.stop();
  await tracer?.stop();
  return 0;
}
