import type { Server as HttpServer, IncomingMessage } from 'node:http';
import { unescape as unescapeUrl } from 'node:querystring';
import { listen, receiveBody, sendReply } from '@ganglion/ingress';
import { errorReply, type Reply } from '@ganglion/shared/message';
import { UnavailableError, unavailableReply } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import type { Server } from '../server/server.ts';
import { denial } from './access.ts';
import { CONSOLE_ROUTES } from './console/index.ts';
import { DEAD_LETTER_ROUTES } from './dead-letters.ts';
import { HEALTH_ROUTES } from './health.ts';
import { METRICS_ROUTES } from './metrics.ts';
import type { AdminRoute } from './route.ts';
import { STORE_ROUTES } from './stores.ts';

const ROUTES: readonly AdminRoute[] = [
  ...HEALTH_ROUTES,
  ...METRICS_ROUTES,
  ...DEAD_LETTER_ROUTES,
  ...STORE_ROUTES,
  ...CONSOLE_ROUTES,
];

export function startAdmin(server: Server): Promise<HttpServer> {
  const { host, adminPort: port, limits, log } = server.settings;
  return listen({ host, port, flag: '--admin-port', limits }, (request, response) =>
    receiveBody(request, response, limits, async (body) => {
      const reply = await answer(server, request, body).catch((error: unknown) => {
        log.write('error', `${request.method} ${request.url} on the admin port failed: ${describeError(error)}`);
        return errorReply(500, "the request failed; this process's log has the cause");
      });
      sendReply(response, reply);
    }),
  );
}

async function answer(server: Server, { method, url = '', headers }: IncomingMessage, body: Buffer): Promise<Reply> {
  const [, path = '', search] = /^([^?]*)\??(.*)/s.exec(url) ?? [];
  const here = ROUTES.filter((candidate) => candidate.path.test(path));
  const route = here.find((candidate) => candidate.method === (method === 'HEAD' ? 'GET' : method));
  if (!route)
    return here.length > 0
      ? errorReply(405, `use ${here.map((each) => each.method).join(' or ')}`)
      : errorReply(404, 'there is nothing here');
  if (!route.open) {
    const outage = server.state.outage();
    const refusal = denial(headers, server.settings) ?? (outage && unavailableReply(new UnavailableError(outage)));
    if (refusal) return refusal;
  }
  const parts = (route.path.exec(path) ?? []).slice(1).map((part) => unescapeUrl(part ?? ''));
  return route.handle({ server, parts, query: new URLSearchParams(search), body });
}
