/** The two bare servers, each run as a process: `echo`, the flows' backend, and `relay`, which only forwards to it. */

import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import { Pool } from 'undici';

const ECHO_PORT = 19_000;

function withBody(request: IncomingMessage, then: (body: Buffer) => void): void {
  const chunks: Buffer[] = [];
  request.on('data', (chunk: Buffer) => chunks.push(chunk)).on('end', () => then(Buffer.concat(chunks)));
}

const echo: RequestListener = (request, response) =>
  withBody(request, (body) => response.setHeader('Content-Type', request.headers['content-type'] ?? '').end(body));

function relay(): RequestListener {
  const pool = new Pool(`http://127.0.0.1:${ECHO_PORT}`);
  return (request, response) =>
    withBody(request, async (body) => {
      const headers = { 'content-type': request.headers['content-type'] };
      const reply = await pool.request({ path: '/echo', method: 'POST', headers, body });
      response.setHeader('Content-Type', reply.headers['content-type'] ?? '').end(await reply.body.bytes());
    });
}

const [, , role, port = ECHO_PORT] = process.argv;
createServer({ keepAliveTimeout: 120_000 }, role === 'relay' ? relay() : echo).listen(
  { host: '127.0.0.1', port: Number(port), backlog: 4096 },
  () => console.log('listening'),
);
