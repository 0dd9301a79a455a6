import type { ServerResponse } from 'node:http';
import { describe, expect, test } from 'vitest';
import { address, closedUrl, deploy, flow, REPORT_ERROR, startBackend } from '../../testing/index.ts';

function answering(status: number, body: string) {
  return startBackend((_, response) =>
    response.writeHead(status, { 'Content-Type': 'application/json', 'X-From': 'backend' }).end(body),
  );
}

test('the reply resumes outward through what holds the call, whatever its status', async () => {
  const { url } = await answering(404, '{"why":"gone"}');
  const { send } = await deploy(
    `<sequence name="inner"><filter xpath="true()"><call>${address(url)}</call><property name="trail" value="a"/></filter></sequence>
     ${flow(`<sequence key="inner"/><property name="X-Trail" expression="concat($ctx:trail, 'b')" scope="transport"/>`)}`,
  );
  const { status, text, headers } = await send('{}');
  expect([status, text, headers.get('X-Trail'), headers.get('X-From')]).toEqual([
    404,
    '{"why":"gone"}',
    'ab',
    'backend',
  ]);
});

test('a one-way call goes on at once with the request', async () => {
  const held: ServerResponse[] = [];
  const { url } = await startBackend((_, response) => held.push(response));
  const { send } = await deploy(flow(`<property name="OUT_ONLY" value="true"/><call>${address(url)}</call>`));
  expect((await send('<a/>')).text).toBe('<a/>');
  await expect.poll(() => held).toHaveLength(1);
  held[0]?.end();
});

describe.each(['false', 'true'])('with blocking="%s"', (blocking) => {
  const calling = (url: string, parts: string) => `<call blocking="${blocking}">${address(url)}${parts}</call>`;

  test.each([
    ['<source type="custom">json-eval($.who)</source>', '{"who":{"id":7}}', 'application/json', '{"id":7}'],
    ['<source type="custom">//who</source>', '<a><who>7</who></a>', 'application/xml', '<who>7</who>'],
    [
      '<source type="inline" contentType="application/json"><n xmlns="">1</n></source>',
      '<a/>',
      'application/json',
      '{"n":1}',
    ],
    ['<source type="inline" contentType="text/csv">[a];b</source>', '<a/>', 'text/csv', '[a];b'],
    ['<source type="property">note</source>', '{}', 'text/plain', 'hello'],
    ['<source type="body" contentType="application/json"/>', '<a>1</a>', 'application/json', '{"a":1}'],
  ])('%s is sent', async (source, request, type, body) => {
    const { url, calls } = await startBackend();
    const { send } = await deploy(flow(`<property name="note" value="hello"/>${calling(url, source)}`));
    await send(request);
    expect([calls[0]?.headers['content-type']?.split(';')[0], calls[0]?.body]).toEqual([type, body]);
  });

  test('a property target keeps the reply aside, and the payload and headers as they were', async () => {
    const { url } = await answering(200, '{"tier":"gold"}');
    const parts = '<source type="inline">{"ask":1}</source><target type="property">found</target>';
    const { send } = await deploy(
      flow(`${calling(url, parts)}<property name="X-Found" expression="$ctx:found" scope="transport"/>`),
    );
    const { text, headers } = await send('<order/>');
    expect([text, headers.get('X-Found'), headers.get('X-From')]).toEqual(['<order/>', '{"tier":"gold"}', undefined]);
  });

  test('a variable target holds payload, headers and status', async () => {
    const { url } = await answering(201, '{"left":4}');
    const { send } = await deploy(
      flow(
        `${calling(url, '<target type="variable">r</target>')}<property name="X-R" expression="$var:r" scope="transport"/>`,
      ),
    );
    expect(JSON.parse((await send('{}')).headers.get('X-R') ?? '')).toMatchObject({
      payload: { left: 4 },
      headers: { 'X-From': 'backend' },
      attributes: { statusCode: 201 },
    });
  });
});

describe('a blocking call', () => {
  const blocking = (url: string) => `<call blocking="true">${address(url)}</call>`;

  test("takes body and status, and keeps the request's headers unless told otherwise", async () => {
    const { url } = await answering(201, '{"left":4}');
    const kept = await (await deploy(flow(blocking(url)))).send('{}', { headers: { 'X-From': 'client' } });
    expect([kept.status, kept.text, kept.headers.get('X-From')]).toEqual([201, '{"left":4}', 'client']);
    const { send } = await deploy(
      flow(`<property name="BLOCKING_SENDER_PRESERVE_REQ_HEADERS" value="false"/>${blocking(url)}`),
    );
    expect((await send('{}')).headers.get('X-From')).toBe('backend');
  });

  test('gives a bodiless request the body of its reply', async () => {
    const { url } = await answering(200, '{"left":4}');
    const { send } = await deploy(flow(blocking(url)));
    expect((await send('', { method: 'GET' })).text).toBe('{"left":4}');
  });

  test('faults on an error status, unless it is listed', async () => {
    const { url } = await answering(404, '{}');
    const strict = await (await deploy(flow(blocking(url), REPORT_ERROR))).send('{}');
    expect([strict.status, strict.text]).toEqual([404, '401002: Transport error: 404 Error: Not Found']);
    const listed = '<property name="non.error.http.status.codes" value="403, 404" scope="axis2"/>';
    expect((await (await deploy(flow(listed + blocking(url), REPORT_ERROR))).send('{}')).text).toBe('{}');
  });

  test('faults when the backend is down, and suspends the endpoint', async () => {
    const { send } = await deploy(flow(blocking(await closedUrl()), REPORT_ERROR));
    expect((await send()).text).toBe('401002: Error connecting to the back end');
    expect((await send()).text).toMatch(/^303001/);
  });
});
