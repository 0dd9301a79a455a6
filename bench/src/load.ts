import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { request } from 'undici';
import { headersOf, type Scenario } from './scenarios.ts';
import { cpuMs, type Target } from './targets.ts';

export interface Rate {
  readonly perSecond: number;
  /** Of the target's own processes. Load and backend share the cores, so this is the steadier figure. */
  readonly cpuMsEach: number;
}

function urlOf({ url }: Target, { proxy }: Scenario): string {
  return `${url}/services/${proxy}`;
}

/** Sends one request, checks its reply, and gives the milliseconds that it took. */
export async function timeOne(target: Target, scenario: Scenario): Promise<number> {
  const start = performance.now();
  const { statusCode, body } = await request(urlOf(target, scenario), {
    method: 'POST',
    headers: headersOf(scenario),
    body: scenario.body,
  });
  const text = await body.text();
  const elapsed = performance.now() - start;
  if (statusCode !== 200 || !text.includes(scenario.expected))
    throw new Error(`${scenario.proxy} answered ${statusCode}: ${text.slice(0, 200)}`);
  return elapsed;
}

/** The median of so many runs, after as many again to warm up. */
export async function median(runs: number, time: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  while (times.length < 2 * runs) times.push(await time());
  return times.slice(runs).sort((a, b) => a - b)[runs >> 1] ?? Number.NaN;
}

/** Loads a target with wrk. Any error fails the run. */
export async function load(target: Target, scenario: Scenario, seconds: number): Promise<Rate> {
  await timeOne(target, scenario);
  const folder = mkdtempSync(join(tmpdir(), 'ganglion-bench-'));
  const script = join(folder, 'request.lua');
  writeFileSync(script, `wrk.method = 'POST'\nwrk.body = [==[${scenario.body}]==]\n`);
  const headers = Object.entries(headersOf(scenario)).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);
  const args = [
    '-t1',
    `-c${scenario.connections ?? 64}`,
    `-d${seconds}s`,
    '--timeout',
    '60s',
    '-s',
    script,
    ...headers,
  ];
  const before = cpuMs(target.pids);
  const { stdout } = await promisify(execFile)('wrk', [...args, urlOf(target, scenario)])
    .catch((error: NodeJS.ErrnoException) =>
      Promise.reject(error.code === 'ENOENT' ? new Error('install wrk, the load generator') : error),
    )
    .finally(() => rmSync(folder, { recursive: true }));
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`${scenario.proxy} had errors:\n${stdout}`);
  const count = Number(/(\d+) requests in/.exec(stdout)?.[1]);
  return { perSecond: count / seconds, cpuMsEach: (cpuMs(target.pids) - before) / count };
}

export interface Timing {
  readonly warm: number;
  readonly seconds: number;
}

export async function warmAndLoad(target: Target, scenario: Scenario, { warm, seconds }: Timing): Promise<Rate> {
  await load(target, scenario, warm);
  return load(target, scenario, seconds);
}
