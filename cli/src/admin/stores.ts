import { emptyReply, errorReply, jsonReply } from '@ganglion/shared/message';
import { listStores, switchProcessor } from '@ganglion/worker';
import type { AdminRoute } from './route.ts';

export const STORE_ROUTES: readonly AdminRoute[] = [
  {
    method: 'GET',
    path: /^\/api\/stores$/,
    handle: async ({ server }) => jsonReply(200, await listStores(server.state, server.current)),
  },
  {
    method: 'POST',
    path: /^\/api\/processors\/([^/]+)\/(activate|deactivate)$/,
    handle: async ({ server, parts: [name = '', verb] }) =>
      (await switchProcessor(server.state, server.current, name, verb === 'activate'))
        ? emptyReply(204)
        : errorReply(404, `there is no message processor "${name}"`),
  },
];
