import { eventually } from '@ganglion/shared/testing';
import { beforeAll, expect, test } from 'vitest';
import { SCRIPT_SAMPLES } from '../worker/src/testing/script-samples.ts';
import { installGroovy, script } from '../worker/src/testing/scripts.ts';
import { api, post } from './support/flows.ts';
import { project, startCluster, startRedis } from './support/processes.ts';

beforeAll(installGroovy);

test.each(SCRIPT_SAMPLES)(
  '$language runs on a cluster, where an endless script faults only its own message',
  async ({ language, quote, endless }) => {
    const steps = `<property name="greeting" value="Dear"/>${script(endless, language)}${script(quote, language)}`;
    const { url, workers } = await startCluster(project(api('quote', `${steps}<respond/>`)), (await startRedis()).url);

    const spinning = post(`${url}/quote`, { spin: true });
    await eventually(() => expect(workers[0].output()).toContain('spinning'));
    const priced = await post(`${url}/quote`, { id: 7, buyer: 'Ann', count: 2 });
    expect(await priced.json()).toEqual({ id: 7, total: 6, to: '/quote' });
    expect(priced.headers.get('X-Buyer')).toBe('Dear Ann');

    const faulted = await spinning;
    expect(faulted.status).toBe(500);
    expect(await faulted.text()).toContain('--script-timeout-ms');
    expect((await post(`${url}/quote`, { id: 8, buyer: 'Bo', count: 0 })).status).toBe(202);
    expect(workers[0].output().match(/spinning/g)).toHaveLength(1);
  },
  180_000,
);
