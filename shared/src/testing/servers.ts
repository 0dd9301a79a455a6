import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { requireCommand } from './commands.ts';

/** Each of the test runner's processes draws on its own ports, below those that the system gives to other sockets. */
const PORTS_EACH = 400;
const FIRST_PORT = 20_000 + (Number(process.env.VITEST_POOL_ID ?? 0) % 30) * PORTS_EACH;
let portsTried = randomInt(PORTS_EACH);

/** A port that stays free until the caller uses it. */
export async function freePort(): Promise<number> {
  for (let attempt = 0; attempt < PORTS_EACH; attempt++) {
    const port = FIRST_PORT + (portsTried++ % PORTS_EACH);
    const server = createServer().listen(port, '127.0.0.1');
    if (!(await once(server, 'listening').catch(() => false))) continue;
    await once(server.close(), 'close');
    return port;
  }
  throw new Error(`none of the ${PORTS_EACH} ports from ${FIRST_PORT} is free`);
}

/** Resolves once the process has printed `sign`, and rejects with its output if it exits first. */
export function outputShows(child: ChildProcess, sign: RegExp): Promise<void> {
  return new Promise((resolve, reject) => {
    let output = '';
    const look = (chunk: Buffer): void => {
      output += chunk;
      if (!sign.test(output)) return;
      for (const stream of [child.stdout, child.stderr]) stream?.off('data', look).resume();
      resolve();
    };
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', look);
    child.once('error', reject).once('close', () => reject(new Error(`${child.spawnfile} ended:\n${output}`)));
  });
}

export async function endProcess(child: ChildProcess, signal: NodeJS.Signals = 'SIGKILL'): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill(signal);
  await once(child, 'exit');
}

/** A `redis-server` of the test's own, on a free port. */
export class RedisServer {
  process: ChildProcess | undefined;
  readonly folder = mkdtempSync(join(tmpdir(), 'ganglion-redis-'));

  private constructor(
    readonly port: number,
    private readonly options: readonly string[],
  ) {}

  /** @param options Further arguments, such as `--appendonly yes`. A configuration file's path may come first. */
  static async start(...options: string[]): Promise<RedisServer> {
    requireCommand('redis-server', { apt: 'redis-server', brew: 'redis' });
    const server = new RedisServer(await freePort(), options);
    await server.resume();
    return server;
  }

  get url(): string {
    return `redis://127.0.0.1:${this.port}`;
  }

  /** Runs `redis-cli` against it. */
  command(...args: string[]): string {
    return spawnSync('redis-cli', ['-p', String(this.port), ...args], {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    }).stdout.trim();
  }

  /** Starts it again, on the same port and files. */
  async resume(): Promise<void> {
    const args = [
      ...this.options,
      '--port',
      String(this.port),
      '--bind',
      '127.0.0.1',
      '--save',
      '',
      '--dir',
      this.folder,
    ];
    this.process = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'pipe'] });
    await outputShows(this.process, /Ready to accept|Sentinel ID/);
  }

  async kill(signal?: NodeJS.Signals): Promise<void> {
    if (this.process) await endProcess(this.process, signal);
  }

  async stop(): Promise<void> {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
