import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import type { Limits } from '@ganglion/shared/config';
import { clientFlow, HeaderList, isReply, type Reply } from '@ganglion/shared/message';
import { createRouter, type Routes } from '@ganglion/shared/routing';
import { type State, Switchboard } from '@ganglion/shared/state';

export async function listen(state: State, id: string, routes: Routes, limits: Limits, port: number): Promise<void> {
  const switchboard = await Switchboard.open(state.broker);
  const route = createRouter(routes);
  const server = createServer(async (request, response) => {
    const { method = '', url = '' } = request;
    const headers = new HeaderList(request.rawHeaders);
    const body = await buffer(request);
    const answer = (reply: Reply): void =>
      void response.writeHead(reply.status, reply.statusText, reply.headers.flat).end(reply.body);
    const routed = route(
      { method, url, headers, body, remoteAddress: '127.0.0.1', secure: false },
      clientFlow(id, switchboard.address, headers, limits),
    );
    if (isReply(routed)) answer(routed);
    else switchboard.ask(routed, limits.replyMs, answer);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
}
