import { type Rate, type Timing, warmAndLoad } from './load.ts';
import { SCENARIOS, type Scenario } from './scenarios.ts';
import { cluster, embedded, isolated, relay, type Target } from './targets.ts';

const ALL = Object.entries(SCENARIOS);

async function rates(
  target: Target,
  timing: Timing,
  runs: (scenario: Scenario) => boolean = () => true,
): Promise<(Rate | undefined)[]> {
  const results: (Rate | undefined)[] = [];
  for (const [, scenario] of ALL)
    results.push(runs(scenario) ? await warmAndLoad(target, scenario, timing) : undefined);
  return results;
}

/** By CPU time where both are known, and otherwise by requests per second. */
function ratio(ours: Rate | undefined, theirs: Rate | undefined): number | undefined {
  if (!ours || !theirs) return undefined;
  return Number(
    (theirs.cpuMsEach > 0 ? theirs.cpuMsEach / ours.cpuMsEach : ours.perSecond / theirs.perSecond).toPrecision(2),
  );
}

/** Every flow in one process and on a cluster, beside a relay that forwards the same body and does nothing else. */
export async function throughput(timing: Timing, synapse: Target | undefined): Promise<void> {
  const bare = await isolated(async () => {
    const target = await relay();
    const results: Rate[] = [];
    for (const [, scenario] of ALL)
      results.push(await warmAndLoad(target, { ...scenario, expected: 'Recipient', connections: 64 }, timing));
    return results;
  });
  const alone = await isolated(async () => rates(await embedded(), timing));
  const queued = await isolated(async () => rates(await cluster(), timing));
  const theirs = synapse && (await isolated(() => rates(synapse, timing, ({ type }) => type.includes('xml'))));
  const rows = ALL.map(([name], row) => [
    name,
    {
      'run / relay': ratio(alone[row], bare[row]),
      'cluster / relay': ratio(queued[row], bare[row]),
      ...(theirs?.[row] && {
        'run / Synapse': ratio(alone[row], theirs[row]),
        'cluster / Synapse': ratio(queued[row], theirs[row]),
      }),
    },
  ]);
  console.log(
    `Requests per CPU second, as ratios${synapse?.pids.length === 0 ? ' (to Synapse, per second: give --synapse-pid for CPU)' : ''}`,
  );
  console.table(Object.fromEntries(rows));
}
