import { useRedis } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { deploy, diagnose, startBackend } from '../../testing/index.ts';

const redis = useRedis();

function cached(url, settings = '', attributes = '') {
  return `<proxy name="Test"><target>
    <inSequence><cache ${attributes}>${settings && `<protocol type="HTTP">${settings}</protocol>`}</cache>
      <send><endpoint><address uri="${url}"/></endpoint></send></inSequence>
    <outSequence><cache collector="true"/><send/></outSequence></target></proxy>`;
}

const answering = (headers, status = 200) =>
  startBackend((_, response) =>
    response.writeHead(status, { 'Content-Type': 'application/json', ...headers }).end('{"rate":3}'),
  );

test('what one worker kept, every worker serves', async () => {
  const backend = await answering({ 'X-Source': 'bank' }, 201);
  const open = redis.deployment();
  const definitions = cached(backend.url, '<includeAgeHeader>true</includeAgeHeader>');
  const workers = await Promise.all([1, 2, 3].map(async () => deploy(definitions, { state: await open() })));
  await workers[0].send('{}');
  for (const { send } of [...workers, ...workers]) {
    const { status, headers, text } = await send('{}');
    expect([status, headers.get('X-Source'), headers.has('Age'), text]).toEqual([201, 'bank', true, '{"rate":3}']);
  }
  expect(backend.calls).toHaveLength(1);
});

test.each([
  ['', '<a:q xmlns:a="u" x="1" y="2"/>', '<q xmlns="u" y="2" x="1"><!-- same --></q>', {}, 1],
  ['', '{"n":1}', '{"n":"1"}', {}, 2],
  ['', '{"n":12345678901234567890}', '{"n":12345678901234567891}', {}, 2],
  ['', '{}', '{}', { Authorization: 'Bearer other' }, 2],
  ['<headersToExcludeInHash>*</headersToExcludeInHash>', '{}', '{}', { 'X-Tenant': 'south' }, 1],
  ['<headersToIncludeInHash>X-Tenant</headersToIncludeInHash>', '{}', '{}', { 'X-Trace': '2' }, 1],
  ['<headersToIncludeInHash>X-Tenant</headersToIncludeInHash>', '{}', '{}', { 'x-tenant': 'south' }, 2],
])('with "%s", %s and then %s with %o make %i calls', async (settings, first, second, headers, calls) => {
  const backend = await answering({});
  const { send } = await deploy(cached(backend.url, settings));
  await send(first);
  await send(second, { headers });
  expect(backend.calls).toHaveLength(calls);
});

test.each([
  ['no-store', '', 2],
  ['max-age=0', '', 2],
  ['max-age=600', '', 1],
  ['max-age=600', 'maxMessageSize="9"', 2],
])('a response with Cache-Control: %s and "%s" is fetched %i times', async (control, attributes, calls) => {
  const backend = await answering({ 'Cache-Control': control });
  const { send } = await deploy(cached(backend.url, '<enableCacheControl>true</enableCacheControl>', attributes));
  await send('{}');
  await send('{}');
  expect(backend.calls).toHaveLength(calls);
});

test('a no-cache response is revalidated by its ETag', async () => {
  const backend = await startBackend(({ headers }, response) =>
    headers['if-none-match'] === '"1"'
      ? response.writeHead(304).end()
      : response.writeHead(200, { 'Content-Type': 'text/plain', 'Cache-Control': 'no-cache', ETag: '"1"' }).end('tea'),
  );
  const { send } = await deploy(cached(backend.url, '<enableCacheControl>true</enableCacheControl>'));
  await send('{}');
  expect(await send('{}')).toMatchObject({ status: 200, text: 'tea' });
  expect(backend.calls.map(({ headers }) => headers['if-none-match'])).toEqual([undefined, '"1"']);
});

test('the apache dialect goes by the body, and keeps only the body', async () => {
  const backend = await answering({ 'X-Source': 'bank' }, 201);
  const { send } = await deploy(cached(backend.url), { dialect: 'apache' });
  await send('{}');
  const { status, headers, text } = await send('{}', { headers: { 'X-Tenant': 'south' } });
  expect([status, headers.has('X-Source'), text, backend.calls.length]).toEqual([200, false, '{"rate":3}', 1]);
});

test("check refuses a hash generator of one's own", async () => {
  const definitions = cached('http://backend.example', '', 'hashGenerator="com.example.Mine"');
  expect(await diagnose(definitions)).toMatchObject([{ severity: 'error', code: 'unsupported-hash-generator' }]);
});
