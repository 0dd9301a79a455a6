import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { load, median, type Timing, timeOne, warmAndLoad } from './load.ts';
import { headersOf, json, SCENARIOS, type Scenario, xml } from './scenarios.ts';
import { cluster, embedded, isolated, memoryMb, type Target } from './targets.ts';

const [times, ms] = [(value: number) => `${value.toFixed(2)} times`, (value: number) => `${value.toFixed(2)} ms`];
const BOTH: Record<string, () => Promise<Target>> = { run: embedded, cluster };

export async function workers(timing: Timing): Promise<void> {
  const rate = async (count: number): Promise<number> =>
    (await isolated(async () => warmAndLoad(await cluster(count), json('compute', 1, 'sum'), timing))).perSecond;
  const [one, two] = [await rate(1), await rate(2)];
  console.log(`workers: on a CPU-bound flow, two do ${times(two / one)} the work of one`);
}

async function pingMs(port: number): Promise<number> {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  const time = await median(1000, async () => {
    await sleep(1);
    const start = performance.now();
    socket.write('PING\r\n');
    await once(socket, 'data');
    return performance.now() - start;
  });
  socket.destroy();
  return time;
}

export function latency(): Promise<void> {
  return isolated(async () => {
    const [alone, queued] = [await embedded(), await cluster()];
    // The pause lets every process go idle between requests.
    const lone = (target: Target): Promise<number> =>
      median(2000, () => sleep(2).then(() => timeOne(target, SCENARIOS['forward 1 KB'])));
    const [direct, through, ping] = [await lone(alone), await lone(queued), await pingMs(queued.redisPort)];
    console.log(
      `latency: a lone request takes ${ms(direct)} in one process and ${ms(through)} on a cluster; a Redis round trip is ${ms(ping)}`,
    );
  });
}

/** Each gives a request of one tenth of the size, and of the whole. */
const TENFOLD: Record<string, (tenths: number) => Scenario> = {
  'a split of 10,000': (tenths) => xml('split', 1000 * tenths),
  '8 MB forwarded': (tenths) => xml('forward', 8000 * tenths),
  '8 MB of XML parsed': (tenths) => xml('summarize', 8000 * tenths, 'heavy'),
  '8 MB of JSON parsed': (tenths) => json('reshape', 13_000 * tenths, 'heavy'),
};

export async function growth(): Promise<void> {
  for (const [name, start] of Object.entries(BOTH)) {
    await isolated(async () => {
      const target = await start();
      for (const [what, sized] of Object.entries(TENFOLD)) {
        const [large, small] = [sized(10), sized(1)];
        const [largeMs, smallMs] = [
          await median(3, () => timeOne(target, large)),
          await median(9, () => timeOne(target, small)),
        ];
        console.log(`growth, ${name}: ${what} takes ${times(largeMs / smallMs)} as long as a tenth of it`);
      }
    });
  }
}

export function redis(timing: Timing): Promise<void> {
  return isolated(async () => {
    const { url, redisPid } = await cluster();
    const microseconds = async (name: keyof typeof SCENARIOS): Promise<number> =>
      1000 * (await warmAndLoad({ url, pids: [redisPid] }, SCENARIOS[name], timing)).cpuMsEach;
    const [request, branch] = [await microseconds('forward 1 KB'), (await microseconds('split into 200')) / 200];
    console.log(
      `redis: ${request.toFixed(0)} µs of its CPU for a 1 KB request, and ${branch.toFixed(0)} µs for a branch`,
    );
  });
}

export function job(): Promise<void> {
  return isolated(async () => {
    const { url, pids } = await cluster();
    const scenario = json('scatter', 100_000);
    const headers = { ...headersOf(scenario), Prefer: 'respond-async' };
    let response = await fetch(`${url}/services/scatter`, { method: 'POST', headers, body: scenario.body });
    const location = `${url}${response.headers.get('Location')}`;
    while (response.status === 202) response = await sleep(500).then(() => fetch(location));
    if ((await response.text()) !== scenario.body)
      throw new Error(`the job answered ${response.status}, and not with its items`);
    const peaks = pids.map((pid) => memoryMb(pid, 'VmHWM').toFixed(0));
    console.log(`job: with 100,000 branches, Redis, the ingress and two workers peak at ${peaks.join(', ')} MB`);
  });
}

export function recovery(): Promise<void> {
  return isolated(async () => {
    const target = await cluster();
    const replies = Array.from({ length: 100 }, () =>
      timeOne(target, json('scatter', 100)).then(() => performance.now()),
    );
    await sleep(500);
    const killedAt = performance.now();
    await target.replaceWorkers();
    const delays = (await Promise.all(replies)).map((time) => time - killedAt).filter((delay) => delay > 0);
    console.log(
      `recovery: with every worker killed amid ${delays.length} splits, the last client had its reply ${(Math.max(...delays) / 1000).toFixed(1)} s later`,
    );
  });
}

/** Ten minutes of every flow in turn, on one process and a cluster alternately. */
export function memory(): Promise<void> {
  return isolated(async () => {
    const targets = [await embedded(), await cluster()];
    const pids = targets.flatMap((target) => target.pids);
    console.log('memory: MB after each round, for one process, Redis, the ingress and two workers');
    for (const start = Date.now(); Date.now() - start < 600_000; ) {
      for (const scenario of Object.values(SCENARIOS))
        await Promise.all(targets.map((target) => load(target, scenario, 5)));
      console.log(
        `${((Date.now() - start) / 1000).toFixed(0).padStart(5)} s`,
        pids.map((pid) => memoryMb(pid).toFixed(0).padStart(5)).join(''),
      );
    }
  });
}
