import { readFile } from 'node:fs/promises';
import { errorReply, HeaderList, type Reply } from '@ganglion/shared/message';
import type { AdminRoute } from '../route.ts';

const FOLDER = new URL('../../../../console/dist/', import.meta.url);

/** The page runs its own script and talks to its own origin, and no text can become markup. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

async function fileReply(name: string, type: string): Promise<Reply> {
  const body = await readFile(new URL(name, FOLDER)).catch(() => undefined);
  if (!body) return errorReply(404, 'the console is not built; run "npm run build"');
  const headers = HeaderList.of({
    'Content-Type': `${type}; charset=utf-8`,
    'Content-Security-Policy': POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-cache',
  });
  return { status: 200, headers, body };
}

function file(path: RegExp, name: string, type: string): AdminRoute {
  return { method: 'GET', path, open: true, handle: () => fileReply(name, type) };
}

export const PAGE_ROUTES: readonly AdminRoute[] = [
  file(/^\/$/, 'index.html', 'text/html'),
  file(/^\/main\.js$/, 'main.js', 'text/javascript'),
  file(/^\/main\.css$/, 'main.css', 'text/css'),
  file(/^\/icon\.svg$/, 'icon.svg', 'image/svg+xml'),
];
