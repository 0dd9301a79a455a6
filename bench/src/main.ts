import { parseArgs } from 'node:util';
import { growth, job, latency, memory, recovery, redis, workers } from './scaling.ts';
import { throughput } from './throughput.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    warm: { type: 'string', default: '3' },
    seconds: { type: 'string', default: '4' },
    synapse: { type: 'string' },
    'synapse-pid': { type: 'string' },
  },
});
const timing = { warm: Number(values.warm), seconds: Number(values.seconds) };
const synapse = values.synapse
  ? { url: values.synapse, pids: values['synapse-pid'] ? [Number(values['synapse-pid'])] : [] }
  : undefined;

const BENCHMARKS: Record<string, () => Promise<void>> = {
  throughput: () => throughput(timing, synapse),
  workers: () => workers(timing),
  latency,
  growth,
  redis: () => redis(timing),
  job,
  recovery,
  memory,
};

try {
  for (const name of positionals.length > 0 ? positionals : ['throughput']) {
    const benchmark = BENCHMARKS[name];
    if (!benchmark)
      throw new Error(`there is no benchmark "${name}"; choose from ${Object.keys(BENCHMARKS).join(', ')}`);
    await benchmark();
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
