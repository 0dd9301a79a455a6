import { hash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { errorReply, type Reply } from '@ganglion/shared/message';
import type { Settings } from '../server/settings.ts';

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|::1|\[::1\])$/i;

function isSame(given: string, expected: string): boolean {
  return timingSafeEqual(hash('sha256', given, 'buffer'), hash('sha256', expected, 'buffer'));
}

/** The answer to a request that may not use the admin API, or nothing if it may. */
export function denial(
  headers: IncomingHttpHeaders,
  { host, adminToken }: Pick<Settings, 'host' | 'adminToken'>,
): Reply | undefined {
  if (adminToken) {
    if (isSame(headers.authorization?.replace(/^bearer\s+/i, '') ?? '', adminToken)) return undefined;
    const reply = errorReply(401, 'send the admin token as "Authorization: Bearer TOKEN"');
    reply.headers.append('WWW-Authenticate', 'Bearer');
    return reply;
  }
  if (!LOOPBACK.test(host)) return errorReply(403, 'off loopback the admin API is closed unless --admin-token is set');

  // Any page in the operator's browser can reach loopback: directly, or by a name of its own that resolves there.
  const addressedAsLoopback = LOOPBACK.test(headers.host?.replace(/:\d+$/, '') ?? '');
  const fromOwnPage = (headers.origin ?? `http://${headers.host}`) === `http://${headers.host}`;
  const fetchedByOwnPage = ['same-origin', 'none'].includes(headers['sec-fetch-site']?.toString() ?? 'none');
  return addressedAsLoopback && fromOwnPage && fetchedByOwnPage
    ? undefined
    : errorReply(403, "the admin API does not serve other sites' pages");
}
