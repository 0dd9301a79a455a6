import { once } from 'node:events';
import { createServer, type RequestListener, type Server, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { TlsOptions } from 'node:tls';
import { type Limits, theLimit } from '@ganglion/shared/config';
import { errorReply, type Reply } from '@ganglion/shared/message';

/** Longer than load balancers keep an idle connection, so that they never reuse one that is closing. */
const KEEP_ALIVE_MS = 75_000;
const SWEEP_MS = 100;

const connections = new WeakMap<Server, Set<Socket>>();

export interface ListenOptions {
  readonly host: string;
  readonly port: number;
  /** The flag that sets the port, where a user might not know. */
  readonly flag?: string;
  readonly limits: Limits;
  readonly tls?: TlsOptions;
}

/** Opens an HTTP server that keeps to the limits and names the one that a client breaks. */
export async function listen(
  { host, port, flag, limits, tls }: ListenOptions,
  handle: RequestListener,
): Promise<Server> {
  const options = {
    maxHeaderSize: limits.headerBytes,
    requestTimeout: limits.receiveMs,
    headersTimeout: limits.receiveMs,
    connectionsCheckingInterval: Math.min(1000, limits.receiveMs),
    keepAliveTimeout: KEEP_ALIVE_MS,
  };
  const server = tls
    ? (await import('node:https')).createServer({ ...options, ...tls }, handle)
    : createServer(options, handle);
  const sockets = new Set<Socket>();
  connections.set(server, sockets);
  server.on(tls ? 'secureConnection' : 'connection', (socket: Socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  server.on('clientError', (error: NodeJS.ErrnoException, socket: Duplex) => refuse(socket, explain(error, limits)));
  try {
    await once(server.listen({ host, port, backlog: 4096 }), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'the port is in use' : message;
    throw new Error(`cannot listen on ${host}:${port}: ${cause}${flag ? `; choose another with ${flag}` : ''}`);
  }
  return server;
}

/** Takes no new connection, and closes each open one when it has no request. Node would wait for those that never sent one. */
export async function closeGently(server: Server): Promise<void> {
  const sweeping = setInterval(() => {
    server.closeIdleConnections();
    for (const socket of connections.get(server) ?? []) if (socket.bytesRead === 0) socket.destroy();
  }, SWEEP_MS);
  await once(server.close(), 'close');
  clearInterval(sweeping);
}

function explain({ code, message }: NodeJS.ErrnoException, limits: Limits): Reply {
  if (code === 'HPE_HEADER_OVERFLOW')
    return errorReply(431, `the headers are larger than ${theLimit(limits, 'headerBytes')}`);
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    return errorReply(408, `the request took longer to arrive than ${theLimit(limits, 'receiveMs')}`);
  return errorReply(400, `this is not a valid HTTP request (${message})`);
}

function refuse(socket: Duplex, { status, body }: Reply): void {
  if (!socket.writable) return void socket.destroy();
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Content-Type: application/json',
    `Content-Length: ${body.length}`,
    'Connection: close',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}
