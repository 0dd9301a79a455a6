import { setTimeout as sleep } from 'node:timers/promises';
import { describeError } from '@ganglion/shared/telemetry';
import { MockBackends } from './backends.ts';
import { MockDatabases } from './databases.ts';
import type { Prepared } from './prepare.ts';
import { Rig } from './rig.ts';
import type { Check, Failure, FlowTest, Outcome, TestResult } from './suite.ts';

const POLL_MS = 20;
/** A flow's own limits come after its test's, so that their 504 is never taken for its answer. */
const OVERRUN_MS = 200;
/** A flow that is stuck in a user's class cannot be stopped, only left behind. */
const STOP_MS = 2000;

/** What `work` gives, or nothing once the time is up. */
async function within<T>(limitMs: number, work: Promise<T>): Promise<T | undefined> {
  const timer = new AbortController();
  return Promise.race([work, sleep(Math.max(limitMs, 0), undefined, timer)]).finally(() => timer.abort());
}

function failuresOf(check: Check, outcome: Outcome, { expressions }: Prepared): Failure[] {
  let details: string[];
  try {
    details = check.differences(outcome, outcome.message && expressions.get(check)?.text(outcome.message));
  } catch (error) {
    details = [describeError(error)];
  }
  return details.length === 0 ? [] : [{ at: check.at, subject: check.subject, details }];
}

/** Stops at the first request that fails, since those after it build on it. */
async function runExchanges(test: FlowTest, prepared: Prepared, rig: Rig, timeoutMs: number): Promise<Failure[]> {
  const deadline = Date.now() + timeoutMs;
  for (const { request, checks } of test.exchanges) {
    const outcome = await within(deadline - Date.now(), rig.send(request));
    if (!outcome) return [{ at: test.at, subject: 'time', details: [`the flow still ran after ${timeoutMs} ms`] }];
    const judge = (): Failure[] => checks.flatMap((check) => failuresOf(check, outcome(), prepared));
    while (test.background && judge().length > 0 && Date.now() < deadline) await sleep(POLL_MS);
    const failures = judge();
    if (failures.length > 0) return failures;
  }
  return [];
}

export async function runTest(test: FlowTest, prepared: Prepared, defaultTimeoutMs: number): Promise<TestResult> {
  const { name, at, background = false, database = [], timeoutMs = defaultTimeoutMs } = test;
  const began = performance.now();
  const backends = new MockBackends(prepared.mocks);
  const databases = database === 'real' ? undefined : new MockDatabases(database);
  const rig = new Rig(prepared.program, backends, databases, timeoutMs + OVERRUN_MS);
  const failures = await rig
    .start(background)
    .then(() => runExchanges(test, prepared, rig, timeoutMs))
    .catch((error: unknown) => [{ at, subject: 'start', details: [describeError(error)] }]);
  const logs = [...rig.logs];
  await within(STOP_MS, rig.stop());

  const unmocked = [...new Set([...backends.unmocked, ...(databases?.unmocked ?? [])])];
  if (unmocked.length > 0) failures.unshift({ at, subject: 'no mock answers', details: unmocked });
  const verdict = failures.length > 0 ? 'failed' : 'passed';
  return { name, at, verdict, failures, logs, durationMs: performance.now() - began };
}
