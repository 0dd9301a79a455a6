import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { emptyReply } from '@ganglion/shared/message';
import { expect, test } from 'vitest';
import { closeGently, listen } from './listen.ts';
import { sendReply } from './socket.ts';

const body = Buffer.alloc(32 * 1024 * 1024);
const open = () =>
  listen({ host: '127.0.0.1', port: 0, limits: DEFAULT_LIMITS }, (_, response) =>
    sendReply(response, { ...emptyReply(200), body }),
  );

test('closing does not wait for a connection that has sent nothing', async () => {
  const server = await open();
  const socket = connect(server.address().port, '127.0.0.1');
  await once(server, 'connection');
  await closeGently(server);
  expect(await buffer(socket)).toHaveLength(0);
});

test('closing lets a client read a large reply to its end', async () => {
  const server = await open();
  const [response] = await once(get(`http://127.0.0.1:${server.address().port}`), 'response');
  const closed = closeGently(server);
  let received = 0;
  for await (const chunk of response) received += chunk.length;
  expect(received).toBe(body.length);
  await closed;
});
