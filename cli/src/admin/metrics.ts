import { setTimeout as sleep } from 'node:timers/promises';
import { HeaderList } from '@ganglion/shared/message';
import type { State } from '@ganglion/shared/state';
import { labelPair, type Metric, PROMETHEUS_TEXT, prometheusText, single } from '@ganglion/shared/telemetry';
import { HEALTH } from '@ganglion/worker';
import type { AdminRoute } from './route.ts';

/** A Redis that has stopped answering may not have closed its connections. */
const STATE_MS = 1000;

/** Scrapes share a reading that is under way, so that they do not pile commands up before a silent Redis. */
const readings = new WeakMap<State, Promise<Metric[] | undefined>>();

function gauge(name: string, help: string, value: number): Metric {
  return single('gauge', `ganglion_${name}`, help, value);
}

async function read(state: State): Promise<Metric[]> {
  const board = state.use(HEALTH);
  const [backlog, joins, deadLetters] = await Promise.all([
    state.broker.backlog(),
    state.flows.openJoins(),
    state.deadLetters.count(),
    board.ready,
  ]);
  const suspended = board.suspended();
  return [
    gauge('backlog_requests', 'Requests that wait for a worker.', backlog.requests),
    gauge('backlog_chunks', 'Chunks of split branches that wait for a worker.', backlog.chunks),
    gauge('backlog_age_seconds', 'How long the oldest waiting request has waited.', backlog.ageMs / 1000),
    gauge('open_joins', 'Joins that some branches have reached, and that wait for more.', joins),
    gauge('dead_letters', 'Dead letters that are kept.', deadLetters),
    gauge('suspended_endpoints', 'Endpoints that get no messages because they failed.', suspended.length),
    {
      name: 'ganglion_endpoint_suspended',
      help: 'Present while the endpoint is suspended.',
      type: 'gauge',
      samples: Object.fromEntries(suspended.map((name) => [`{${labelPair('endpoint', name)}}`, 1])),
    },
  ];
}

function promptReading(state: State): Promise<Metric[] | undefined> {
  const reading =
    readings.get(state) ??
    read(state)
      .catch(() => undefined)
      .finally(() => readings.delete(state));
  readings.set(state, reading);
  return Promise.race([reading, sleep(STATE_MS, undefined, { ref: false })]);
}

/** The whole deployment's figures. Those that cannot be read are left out, since a zero would mislead an autoscaler. */
async function stateMetrics(state: State): Promise<Metric[]> {
  const figures = state.outage() ? undefined : await promptReading(state);
  return [gauge('state_up', 'Whether the shared state could be read.', figures ? 1 : 0), ...(figures ?? [])];
}

export const METRICS_ROUTES: readonly AdminRoute[] = [
  {
    method: 'GET',
    path: /^\/metrics$/,
    open: true,
    async handle({ server }) {
      const metrics = await Promise.all([server.metrics(), stateMetrics(server.state)]);
      const headers = HeaderList.of({ 'Content-Type': PROMETHEUS_TEXT });
      return { status: 200, headers, body: Buffer.from(prometheusText(metrics.flat())) };
    },
  },
];
