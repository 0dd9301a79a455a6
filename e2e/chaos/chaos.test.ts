import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startBackend } from '../support/backends.ts';
import { api, callTo, range } from '../support/flows.ts';
import { project, startCluster, startRedis } from '../support/processes.ts';
import { Client } from './client.ts';

const REQUESTS = Number(process.env.CHAOS_REQUESTS ?? 600);
const SEED = Number(process.env.CHAOS_SEED ?? 1);
const CLIENTS = 100;
/** Long enough for a frozen worker's locks to lapse. */
const FREEZE_MS = 6000;

test(`${REQUESTS} fan-outs survive crashes, freezes and a Redis restart (seed ${SEED})`, async () => {
  const supplier = await startBackend();
  const ledger = await startBackend();
  const join = `<aggregate><onComplete expression="json-eval($)">${callTo(ledger.url)}<respond/></onComplete></aggregate>`;
  const config = project(
    api(
      'split',
      `<iterate expression="json-eval($)"><target><sequence>${callTo(supplier.url)}</sequence></target></iterate>${join}`,
    ),
  );
  const redis = await startRedis('--appendonly', 'yes');
  const cluster = await startCluster(config, redis.url, { ingresses: 2, workers: 3 });
  const { ingresses, workers } = cluster;

  const replace = async (role, processes, index) => {
    await processes[index].end();
    processes[index] = await cluster.add(role);
  };
  const deeds = {
    'workers killed': (choice) => replace('worker', workers, choice % workers.length),
    'workers frozen': (choice) => {
      const { child } = workers[choice % workers.length];
      child.kill('SIGSTOP');
      setTimeout(() => child.kill('SIGCONT'), FREEZE_MS);
    },
    'ingresses killed': (choice) => replace('ingress', ingresses, choice % ingresses.length),
    'Redis restarts': () => redis.kill().then(() => redis.resume()),
  };
  const round = ['workers killed', 'workers frozen', 'ingresses killed', 'workers killed', 'Redis restarts'];
  const schedule = range(Math.ceil(REQUESTS / 2000)).flatMap(() => round);
  const choices = fc.sample(fc.noBias(fc.nat(9999)), { seed: SEED, numRuns: REQUESTS });

  let turn = 0;
  const client = new Client(() => ingresses[turn++ % ingresses.length].url);
  const tally = { right: 0, lost: 0, wrong: 0, 'answered twice': 0, hung: 0 };
  let sent = 0;
  const load = range(CLIENTS).map(async () => {
    while (sent < REQUESTS) {
      const request = sent++;
      const size = choices[request] % 20 === 0 ? 40 + (choices[request] % 60) : 1 + (choices[request] % 7);
      const items = range(size).map((n) => ({ request, n }));
      tally[await client.request(`request-${request}`, items, choices[request] % 3 === 0)]++;
    }
  });
  // Each deed falls due after its share of the requests, so it always meets work in flight.
  for (const [index, deed] of schedule.entries()) {
    while (sent < ((index + 1) * REQUESTS) / (schedule.length + 1)) await sleep(10);
    await deeds[deed](choices[index]);
  }
  await Promise.all(load);

  // A join that was carried on twice, other than as a repeat of the same work, would show as a second key.
  const keys = new Map(
    ledger.calls.map(({ headers, body }) => [headers['idempotency-key'], JSON.parse(body)[0].request]),
  );
  tally['answered twice'] += keys.size - new Set(keys.values()).size;
  const repeats = supplier.calls.length - new Set(supplier.calls.map(({ headers }) => headers['idempotency-key'])).size;
  const done = Object.keys(deeds).map((deed) => `${schedule.filter((each) => each === deed).length} ${deed}`);
  console.log(`${done.join(', ')}; ${repeats} backend calls repeated, ${client.retries} client retries`);
  console.log(
    Object.entries(tally)
      .map(([outcome, count]) => `${count} ${outcome}`)
      .join(', '),
  );
  expect(tally, client.mistakes.slice(0, 5).join('\n')).toEqual({
    right: REQUESTS,
    lost: 0,
    wrong: 0,
    'answered twice': 0,
    hung: 0,
  });
}, 1_800_000);
