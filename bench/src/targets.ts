import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { fileURLToPath } from 'node:url';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const [GANGLION, FLOWS, SERVERS] = [path('../../cli/bin/ganglion.js'), path('../flows'), path('servers.js')];
/** Linux counts CPU time in hundredths of a second. */
const TICK_MS = 10;

/** Something that serves the flows. */
export interface Target {
  readonly url: string;
  readonly pids: readonly number[];
}

export interface Cluster extends Target {
  readonly redisPid: number;
  readonly redisPort: number;
  /** Kills every worker and starts one afresh. */
  replaceWorkers(): Promise<void>;
}

const running = new Set<ChildProcess>();

async function launch(command: string, args: readonly (string | number)[], sign: RegExp): Promise<ChildProcess> {
  const child = spawn(command, args.map(String), { stdio: ['ignore', 'pipe', 'inherit'] });
  running.add(child);
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => sign.test(String(chunk)) && resolve(undefined));
    child.once('error', reject).once('exit', () => reject(new Error(`${command} ${args.join(' ')} did not start`)));
  });
  return child;
}

async function end(children: Iterable<ChildProcess>): Promise<void> {
  await Promise.all(
    [...children].map((child) => running.delete(child) && child.kill('SIGKILL') && once(child, 'exit')),
  );
}

/** Runs one measurement beside the echo backend, and ends every process that it started. */
export async function isolated<T>(measure: () => Promise<T>): Promise<T> {
  try {
    await launch(process.execPath, [SERVERS, 'echo'], /listening/);
    return await measure();
  } finally {
    await end(running);
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function ganglion(role: string, ...flags: (string | number)[]): Promise<ChildProcess> {
  return launch(process.execPath, [GANGLION, role, FLOWS, '--admin-port', 0, ...flags], /Ganglion is/);
}

function target(port: number, ...children: ChildProcess[]): Target {
  return { url: `http://127.0.0.1:${port}`, pids: children.flatMap(({ pid }) => pid ?? []) };
}

export async function relay(): Promise<Target> {
  const port = await freePort();
  return target(port, await launch(process.execPath, [SERVERS, 'relay', port], /listening/));
}

export async function embedded(): Promise<Target> {
  const port = await freePort();
  return target(port, await ganglion('run', '--port', port));
}

export async function cluster(workerCount: number = 2): Promise<Cluster> {
  const [port, redisPort] = [await freePort(), await freePort()];
  const redis = await launch(
    'redis-server',
    ['--bind', '127.0.0.1', '--port', redisPort, '--save', ''],
    /Ready to accept/,
  );
  const address = ['--redis', `redis://127.0.0.1:${redisPort}`];
  const workers = await Promise.all(Array.from({ length: workerCount }, () => ganglion('worker', ...address)));
  return {
    ...target(port, redis, await ganglion('ingress', '--port', port, ...address), ...workers),
    redisPid: redis.pid ?? 0,
    redisPort,
    replaceWorkers: () => end(workers).then(async () => void (await ganglion('worker', ...address))),
  };
}

export function cpuMs(pids: readonly number[]): number {
  return pids.reduce((sum, pid) => {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ')
      .slice(11, 13);
    return sum + (Number(user) + Number(system)) * TICK_MS;
  }, 0);
}

/** Resident now, or at its peak. */
export function memoryMb(pid: number, field: 'VmRSS' | 'VmHWM' = 'VmRSS'): number {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}
