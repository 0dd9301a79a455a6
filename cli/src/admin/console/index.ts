import { describeJob } from '@ganglion/ingress';
import type { FlowDiagram, Overview } from '@ganglion/shared/console';
import { errorReply, jsonReply } from '@ganglion/shared/message';
import { CAPTURES, PRESENCE, TALLIES } from '@ganglion/shared/state';
import { drawFlow, listFlows } from '@ganglion/worker';
import type { AdminRoute } from '../route.ts';
import { PAGE_ROUTES } from './page.ts';
import { PROCESS_NAME } from './reporter.ts';
import { send } from './send.ts';

/** How long workers go on counting after a diagram was last asked for. */
const WATCH_MS = 60_000;

export const CONSOLE_ROUTES: readonly AdminRoute[] = [
  ...PAGE_ROUTES,
  {
    method: 'GET',
    path: /^\/api\/overview$/,
    async handle({ server: { state, settings } }) {
      const [processes, backlog, deadLetters] = await Promise.all([
        state.use(PRESENCE).list(),
        state.broker.backlog(),
        state.deadLetters.count(),
      ]);
      processes.sort((a, b) => a.role.localeCompare(b.role) || a.startedAt - b.startedAt);
      const clustered = settings.redis !== undefined;
      return jsonReply(200, { self: PROCESS_NAME, clustered, processes, backlog, deadLetters } satisfies Overview);
    },
  },
  {
    method: 'GET',
    path: /^\/api\/flows$/,
    handle: ({ server: { current } }) => jsonReply(200, current ? listFlows(current) : { flows: [], listeners: [] }),
  },
  {
    method: 'GET',
    path: /^\/api\/flows\/([^/]+)$/,
    async handle({ server: { state, current }, parts: [address = ''] }) {
      const root = current && drawFlow(current, address);
      if (!root) return errorReply(404, `the configuration has no flow "${address}"`);
      const [all] = await Promise.all([state.use(TALLIES).read(current.id), state.use(TALLIES).watch(WATCH_MS)]);
      const tallies = Object.fromEntries([...all].filter(([counted]) => counted.startsWith(address)));
      return jsonReply(200, { root, tallies } satisfies FlowDiagram);
    },
  },
  { method: 'POST', path: /^\/api\/requests$/, handle: send },
  {
    method: 'GET',
    path: /^\/api\/requests$/,
    handle: async ({ server: { state } }) => jsonReply(200, { requests: await state.use(CAPTURES).list() }),
  },
  {
    method: 'GET',
    path: /^\/api\/requests\/([^/]+)$/,
    async handle({ server: { state }, parts: [id = ''] }) {
      const request = await state.use(CAPTURES).get(id);
      return request
        ? jsonReply(200, request)
        : errorReply(404, `request ${id} was not captured, or is no longer kept`);
    },
  },
  {
    method: 'GET',
    path: /^\/api\/jobs$/,
    handle: async ({ server: { state } }) => jsonReply(200, { jobs: await state.jobs.list() }),
  },
  {
    method: 'DELETE',
    path: /^\/api\/jobs\/([^/]+)$/,
    async handle({ server: { state }, parts: [id = ''] }) {
      const job = await state.jobs.cancel(id);
      return job ? jsonReply(200, describeJob(id, job)) : errorReply(404, `there is no job "${id}"`);
    },
  },
];
