import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface Call {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: string;
}

export interface Backend {
  /** With no trailing slash. */
  readonly url: string;
  readonly calls: Call[];
}

function echo({ headers, body }: Call, response: ServerResponse): void {
  if (headers['content-type']) response.setHeader('Content-Type', headers['content-type']);
  response.end(body);
}

/** An HTTP server on a free loopback port, which echoes unless told otherwise. */
export async function startBackend(answer: (call: Call, response: ServerResponse) => unknown = echo): Promise<Backend> {
  const calls: Call[] = [];
  const server = createServer({ keepAliveTimeout: 120_000 }, async (request, response) => {
    const { method = '', url = '', headers } = request;
    const call = { method, url, headers, body: (await buffer(request)).toString() };
    calls.push(call);
    answer(call, response);
  });
  await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 4096 }), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, calls };
}
