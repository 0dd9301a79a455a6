import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { memoryState } from '@ganglion/shared/state';
import { useRedis } from '@ganglion/shared/testing';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { address, type DeployOptions, deploy, flow, REPORT_ERROR, startBackend } from '../../testing/index.ts';
import { HEALTH } from './board.ts';

const BROKEN = '101508';
const SUSPENDED = '303001';

/** A configuration whose backend hangs up on `<fail/>`. */
async function fragile(options: string) {
  const { url } = await startBackend(({ body }, response) =>
    body === '<fail/>' ? response.destroy() : response.end('ok'),
  );
  return flow(`<call>${address(url, options)}</call>`, REPORT_ERROR);
}

async function started(definitions: string, options?: DeployOptions) {
  const deployment = await deploy(definitions, options);
  return async (body = '<fail/>') => (await deployment.send(body)).text.slice(0, 6);
}

describe('one worker', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
  afterEach(() => void vi.useRealTimers());
  const wait = (ms: number) => vi.setSystemTime(Date.now() + ms);

  const suspending = (settings: string) => `<suspendOnFailure>${settings}</suspendOnFailure>`;
  const growing = '<initialDuration>100</initialDuration><progressionFactor>2.5</progressionFactor>';

  test.each([
    ['', [30_000, 30_000]],
    ['<suspendDurationOnFailure>2</suspendDurationOnFailure>', [2000, 2000]],
    [suspending(`${growing}<maximumDuration>400</maximumDuration>`), [100, 250, 400, 400]],
  ])('"%s" suspends for %j ms', async (options, durations) => {
    const ask = await started(await fragile(options));
    for (const durationMs of durations) {
      expect(await ask()).toBe(BROKEN);
      wait(durationMs - 1);
      expect(await ask()).toBe(SUSPENDED);
      wait(1);
    }
  });

  test('a reply starts the progression anew, and calls that fail together count once', async () => {
    const ask = await started(await fragile(suspending(growing)));
    await Promise.all([ask(), ask(), ask()]);
    wait(100);
    expect([await ask('<fine/>'), await ask()]).toEqual(['ok', BROKEN]);
    wait(100);
    expect(await ask('<fine/>')).toBe('ok');
  });

  test('a code that is not listed does not suspend', async () => {
    const ask = await started(await fragile(suspending('<errorCodes>101503, 101504</errorCodes>')));
    expect([await ask(), await ask()]).toEqual([BROKEN, BROKEN]);
  });

  test('marked failures rest the endpoint, until the retries are used up', async () => {
    const marking = `<markForSuspension><errorCodes>${BROKEN}</errorCodes>
      <retriesBeforeSuspension>2</retriesBeforeSuspension><retryDelay>50</retryDelay></markForSuspension>`;
    const ask = await started(await fragile(marking));
    for (const _ of [1, 2, 3]) {
      expect([await ask(), await ask()]).toEqual([BROKEN, SUSPENDED]);
      wait(50);
    }
    expect(await ask()).toBe(SUSPENDED);
  });
});

describe('a cluster', () => {
  const redis = useRedis();

  test('a failure on one worker suspends the endpoint on the others, and on one that starts later', async () => {
    const open = redis.deployment();
    const definitions = await fragile('');
    // Each has a queue of its own, so that it is certain which worker takes a request.
    const stateOfOwn = async () => ({ ...memoryState(DEFAULT_LIMITS), use: (await open()).use });
    const worker = async (state?) => started(definitions, { state: state ?? (await stateOfOwn()) });
    const other = await stateOfOwn();
    const [first, second] = [await worker(), await worker(other)];
    expect(await first()).toBe(BROKEN);
    // A request that got through before the news would end the suspension, as any reply does.
    await expect.poll(() => other.use(HEALTH).suspended()).toHaveLength(1);
    expect(await second('<fine/>')).toBe(SUSPENDED);
    expect(await (await worker())('<fine/>')).toBe(SUSPENDED);
  });
});
