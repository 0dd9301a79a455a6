import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Limits, theLimit } from '@ganglion/shared/config';
import { errorReply, type Reply } from '@ganglion/shared/message';

/** How long a refused client may go on sending, so that it reads its answer instead of a reset. */
const LINGER_MS = 5000;
/** A larger body may not fit in the socket's buffer. */
const AT_ONCE_BYTES = 16 * 1024;

/** Calls back with the whole body, unless it is too large, which `refused` answers, or the client goes away. */
export function receiveBody(
  request: IncomingMessage,
  response: ServerResponse,
  limits: Limits,
  received: (body: Buffer) => void,
  refused = (reply: Reply): void => sendReply(response, reply),
): void {
  const chunks: Buffer[] = [];
  let length = 0;
  const finish = (): void => received(chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks, length));
  const refuse = (): void => {
    request.off('data', collect).off('end', finish).resume();
    const timer = setTimeout(() => request.socket.destroy(), LINGER_MS).unref();
    request.once('end', () => clearTimeout(timer));
    refused(errorReply(413, `the body is larger than ${theLimit(limits, 'bodyBytes')}`));
  };
  const collect = (chunk: Buffer): void => {
    length += chunk.length;
    if (length > limits.bodyBytes) refuse();
    else chunks.push(chunk);
  };
  if (Number(request.headers['content-length']) > limits.bodyBytes) refuse();
  else request.on('data', collect).on('end', finish);
}

export function sendReply(response: ServerResponse, { status, statusText, headers, body }: Reply): void {
  const hasLength = status !== 204 && status !== 304 && !headers.has('Content-Length');
  try {
    response.writeHead(
      status,
      statusText,
      hasLength ? [...headers.flat, 'Content-Length', String(body.length)] : headers.flat,
    );
  } catch {
    response.statusMessage = '';
    sendReply(response, errorReply(500, 'the flow set a status or header that HTTP cannot carry'));
    return;
  }
  // A closing server cuts off any response that has been ended, though its client is still reading it.
  if (body.length > AT_ONCE_BYTES) response.write(body, () => response.end());
  else response.end(body);
}
