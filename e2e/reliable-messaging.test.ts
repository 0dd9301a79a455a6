import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { AS_SOAP, address, flow, soap } from '../worker/src/testing/index.ts';
import { quickPolicy, startDestination } from '../worker/src/testing/reliable-destination.ts';
import { project, startCluster, startRedis } from './support/processes.ts';

test("a dead worker's reliable message keeps its number, and another worker ends the sequence", async () => {
  const destination = await startDestination({
    mishap: ({ number, attempt }) => (number === 2 && attempt === 1 ? 'response-lost' : undefined),
  });
  const mediators = `<RMSequence correlation="//@batch" last-message="//@n = 3"/>
    <call>${address(destination.url, '<enableRM policy="quick"/>')}</call>`;
  const cluster = await startCluster(project(quickPolicy(600_000, 1) + flow(mediators)), (await startRedis()).url);
  const orders = [1, 2, 3].map((n) => `<order batch="a" n="${n}"/>`);
  const place = async (order) =>
    (await fetch(`${cluster.url}/services/Test`, { method: 'POST', body: soap(order), ...AS_SOAP })).text();

  await place(orders[0]);
  const interrupted = place(orders[1]);
  await eventually(() => expect(destination.arrivals.at(-1).number).toBe(2));
  await cluster.workers[0].end();
  await cluster.add('worker');
  expect(await interrupted).toContain(orders[1]);
  await place(orders[2]);
  await eventually(() => expect(destination.arrivals.at(-1).kind).toBe('TerminateSequence'));
  expect([...destination.sequences.values()]).toEqual([orders]);
});
