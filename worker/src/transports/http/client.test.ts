import type { ServerResponse } from 'node:http';
import { expect, test } from 'vitest';
import { address, deploy, flow, REPORT_ERROR, startBackend } from '../../testing/index.ts';

test('calls beyond the limit wait their turn', async () => {
  const held: ServerResponse[] = [];
  let most = 0;
  const { url } = await startBackend((_, response) => {
    most = Math.max(most, held.push(response));
    if (held.length === 2) setImmediate(() => held.splice(0).map((each) => each.end('done')));
  });
  const { send } = await deploy(flow(`<call>${address(url)}</call>`), { limits: { calls: 2 } });
  const replies = await Promise.all(Array.from({ length: 10 }, () => send()));
  expect(replies.map(({ text }) => text)).toEqual(Array(10).fill('done'));
  expect(most).toBe(2);
});

test('a reply beyond the body limit faults, and does not suspend the endpoint', async () => {
  const { url } = await startBackend(({ body }, response) => response.end(body.repeat(100)));
  const { send } = await deploy(flow(`<call>${address(url)}</call>`, REPORT_ERROR), { limits: { bodyBytes: 400 } });
  expect((await send('<ab/>')).text).toBe("0: the backend's reply exceeds the limit of 400 (--max-body-bytes)");
  expect((await send('<a/>')).text).toHaveLength(400);
});

test("a reply's headers keep their letter case and their repeats, and an interim status is passed over", async () => {
  const { url } = await startBackend((_, response) => {
    response.writeEarlyHints({ link: '</a.css>; rel=preload' });
    response.writeHead(200, ['X-camelCase', '1', 'Set-Cookie', 'a=1', 'Set-Cookie', 'b=2']).end();
  });
  const { send } = await deploy(flow(`<call>${address(url)}</call>`));
  expect((await send()).headers.flat).toEqual(['X-camelCase', '1', 'Set-Cookie', 'a=1', 'Set-Cookie', 'b=2']);
});

test('a request that HTTP cannot carry faults, and does not suspend the endpoint', async () => {
  const { url } = await startBackend();
  const verb = '<property name="HTTP_METHOD" expression="//verb" scope="axis2"/>';
  const { send } = await deploy(flow(`${verb}<call>${address(url)}</call>`, REPORT_ERROR));
  expect((await send('<verb>NO GOOD</verb>')).text).toBe('0: the request cannot be sent: invalid request method');
  expect((await send('<verb>PUT</verb>')).text).toBe('<verb>PUT</verb>');
});
