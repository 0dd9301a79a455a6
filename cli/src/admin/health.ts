import { errorReply, jsonReply } from '@ganglion/shared/message';
import type { AdminRoute } from './route.ts';

export const HEALTH_ROUTES: readonly AdminRoute[] = [
  { method: 'GET', path: /^\/healthz$/, open: true, handle: () => jsonReply(200, { status: 'alive' }) },
  {
    method: 'GET',
    path: /^\/readyz$/,
    open: true,
    handle: ({ server: { unreadiness } }) =>
      unreadiness ? errorReply(503, unreadiness) : jsonReply(200, { status: 'ready' }),
  },
];
