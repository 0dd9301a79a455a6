import { eventually, useRedis } from '@ganglion/shared/testing';
import { expect, test, vi } from 'vitest';
import { AS_SOAP, address, deploy, flow, soap } from '../testing/index.ts';
import { quickPolicy, startDestination } from '../testing/reliable-destination.ts';

const redis = useRedis();

function batches(url) {
  const sequence = '<RMSequence correlation="//order/@batch" last-message="//order/@last"/>';
  return quickPolicy(600_000, 1) + flow(`${sequence}<call>${address(url, '<enableRM policy="quick"/>')}</call>`);
}

/** Workers that each take only their own requests, and share nothing but the sequences. */
async function workers(definitions) {
  const open = redis.deployment();
  const start = async () => {
    const [worker, shared] = await Promise.all([deploy(definitions), open()]);
    vi.spyOn(worker.host.state, 'use').mockImplementation(shared.use);
    return (attributes, headers) =>
      worker.send(soap(`<order batch="a" ${attributes}/>`), { headers: { ...AS_SOAP.headers, ...headers } });
  };
  return Promise.all([start(), start()]);
}

test('two workers that begin at once create one sequence, and one of them ends it', async () => {
  const destination = await startDestination();
  const pair = await workers(batches(destination.url));
  const replies = await Promise.all(Array.from({ length: 10 }, (_, n) => pair[n % 2](`n="${n}"`)));
  for (const [n, { text }] of replies.entries()) expect(text).toContain(`n="${n}"`);
  await pair[1]('last=""');
  await eventually(() => expect(destination.arrivals.at(-1).kind).toBe('TerminateSequence'));
  expect(destination.arrivals).toHaveLength(13);
  expect([...destination.sequences.values()].map((taken) => new Set(taken).size)).toEqual([11]);
});

test.each(['CreateSequence', 'Message'])(
  'a message left during %s keeps its number on another worker',
  async (step) => {
    let release = () => {};
    const held = new Promise((resolve) => (release = resolve));
    const destination = await startDestination({
      mishap: ({ kind, number, attempt }) => (kind === step && number <= 1 && attempt === 1 ? held : undefined),
    });
    // The client's key makes the second worker's sending the same as the first one's, as a crash does.
    const [stuck, successor] = await workers(batches(destination.url));
    const late = stuck('n="1"', { 'Idempotency-Key': 'first' });
    await eventually(() => expect(destination.arrivals.at(-1)?.kind).toBe(step));
    const second = successor('n="2"');
    expect((await successor('n="1"', { 'Idempotency-Key': 'first' })).text).toContain('n="1"');
    await second;
    release();
    await late;
    expect(destination.sequences.get('urn:sequence:1')).toEqual([
      '<order batch="a" n="1"/>',
      '<order batch="a" n="2"/>',
    ]);
    expect([...destination.sequences.values()].flat()).toHaveLength(2);
  },
);
