import { type ChildProcess, type SpawnSyncReturns, spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { endProcess, folderWith, outputShows, RedisServer } from '@ganglion/shared/testing';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const BIN = join(ROOT, 'cli/bin/ganglion.js');
const STARTED = /Ganglion is (?:serving .* on (https?:[^\s,;]+)[^;]*|waiting for work); admin on (http:[\w.:/]+)\W/;

/** A real `ganglion` process, which ends with the test. */
export interface Ganglion {
  readonly child: ChildProcess;
  /** Empty for a worker. */
  readonly url: string;
  readonly adminUrl: string;
  output(): string;
  /** SIGKILL by default. */
  end(signal?: NodeJS.Signals): Promise<void>;
}

/** Starts `ganglion run`, `ingress` or `worker` on free ports, and resolves once it serves. */
export async function start(
  [role = 'run', ...args]: readonly string[],
  env: NodeJS.ProcessEnv = {},
  bin: string = BIN,
): Promise<Ganglion> {
  const child = spawn(process.execPath, [bin, role, '--port', '0', '--admin-port', '0', ...args], {
    env: { ...process.env, ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  onTestFinished(() => endProcess(child));
  await outputShows(child, STARTED);
  const [, url = '', adminUrl = ''] = STARTED.exec(output) ?? [];
  return { child, url, adminUrl, output: () => output, end: (signal) => endProcess(child, signal) };
}

/** Runs a command that ends by itself. */
export function ganglion(...args: string[]): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', timeout: 50_000 });
}

export function definitions(content: string): string {
  return `<definitions xmlns="http://ws.apache.org/ns/synapse">${content}</definitions>`;
}

/** A project folder with these top-level elements as its `synapse.xml`. */
export function project(
  content: string = '<sequence name="main"><respond/></sequence>',
  files: Readonly<Record<string, string | Buffer>> = {},
): string {
  return folderWith({ 'synapse.xml': definitions(content), ...files });
}

export async function startRedis(...options: string[]): Promise<RedisServer> {
  const redis = await RedisServer.start(...options);
  onTestFinished(() => redis.stop());
  return redis;
}

export interface ClusterOptions {
  readonly ingresses?: number;
  readonly workers?: number;
  readonly flags?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

export interface Cluster {
  /** The first ingress's. */
  readonly url: string;
  readonly ingresses: Ganglion[];
  readonly workers: Ganglion[];
  /** Starts one more, without adding it to the lists. */
  add(role: 'ingress' | 'worker', ...flags: string[]): Promise<Ganglion>;
}

export async function startCluster(config: string, redisUrl: string, options: ClusterOptions = {}): Promise<Cluster> {
  const add: Cluster['add'] = (role, ...flags) =>
    start([role, config, '--redis', redisUrl, ...(options.flags ?? []), ...flags], options.env);
  const several = (role: 'ingress' | 'worker', length = 1): Promise<Ganglion[]> =>
    Promise.all(Array.from({ length }, () => add(role)));
  const [ingresses, workers] = await Promise.all([
    several('ingress', options.ingresses),
    several('worker', options.workers),
  ]);
  return { url: ingresses[0]?.url ?? '', ingresses, workers, add };
}
