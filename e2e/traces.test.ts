import { once } from 'node:events';
import { createServer } from 'node:http2';
import { buffer } from 'node:stream/consumers';
import { eventually, freePort } from '@ganglion/shared/testing';
import { expect, onTestFinished, test } from 'vitest';
import { heldBackend, startBackend } from './support/backends.ts';
import { api, callTo, post, range, resultOf, splitAndJoin, submit } from './support/flows.ts';
import { project, start, startCluster, startRedis } from './support/processes.ts';
import { startCollector } from './support/telemetry.ts';

const TRACE = '4bf92f3577b34da6a3ce929d0e0e4736';
const JOB_TRACE = 'ab'.repeat(16);
const CLIENT_SPAN = '00f067aa0ba902b7';
const traceparent = `00-${TRACE}-${CLIENT_SPAN}-01`;

test('a fan-out over an ingress and two workers is one trace, which each backend call carries on', async () => {
  const collector = await startCollector();
  const backend = await heldBackend();
  const secretUrl = `${backend.url.replace('//', '//user:s3cret@')}/price?key=s3cret`;
  const log = '<log level="custom"><property name="ran" value="here"/></log>';
  const config = project(api('split', splitAndJoin(`\n${log}\n${callTo(secretUrl)}`)));
  const { url, ingresses, workers } = await startCluster(config, (await startRedis()).url, {
    workers: 2,
    // A worker that holds one chunk has no room for another.
    flags: ['--concurrency', '4', '--admin-token', 's3cret'],
    env: { ...collector.env, OTEL_BSP_SCHEDULE_DELAY: '600000', OTEL_RESOURCE_ATTRIBUTES: 'team=shop' },
  });

  const items = range(100).map((n) => ({ n, card: 's3cret' }));
  const reply = post(`${url}/split?token=s3cret`, items, { traceparent, tracestate: 'vendor=7' });
  for (const worker of workers) await eventually(() => expect(worker.output()).toMatch(`${TRACE} {api:split} ran`));
  backend.open();
  expect(await (await reply).json()).toEqual(items);
  const calls = backend.calls.splice(0);
  const job = await submit(`${url}/split`, [{ n: 0 }], { traceparent: `00-${JOB_TRACE}-${CLIENT_SPAN}-01` });
  await resultOf(`${url}${job}`);
  // With so long a delay, only shutting down exports the spans.
  await Promise.all([...ingresses, ...workers].map((each) => each.end('SIGTERM')));

  const all = collector.spans();
  const byId = new Map(all.map((span) => [span.spanId, span]));
  const pathOf = (span) =>
    span.parentSpanId === CLIENT_SPAN ? span.name : `${pathOf(byId.get(span.parentSpanId))} > ${span.name}`;
  const census = (traceId) => {
    const counts = {};
    for (const path of all.filter((span) => span.traceId === traceId).map(pathOf))
      counts[path] = (counts[path] ?? 0) + 1;
    return counts;
  };
  const split = 'POST /split/* > send requests > process requests > iterate';
  const expected = (branch, count) => ({
    'POST /split/*': 1,
    'POST /split/* > send requests': 1,
    'POST /split/* > send requests > process requests': 1,
    [split]: 1,
    [`${split} > ${branch}`]: count,
    [`${split} > ${branch} > sequence`]: count,
    [`${split} > ${branch} > log`]: count,
    [`${split} > ${branch} > call`]: count,
    [`${split} > ${branch} > call > POST`]: count,
    [`${split} > ${branch} > aggregate`]: count,
    [`${split} > respond`]: 1,
  });
  expect(census(TRACE)).toEqual(expected('process branches', 100));
  expect(census(JOB_TRACE)).toEqual(expected('branch', 1));

  const named = (name) => all.filter((span) => span.traceId === TRACE && span.name === name);
  expect(new Set(named('process branches').map(({ resource }) => resource['process.pid']))).toEqual(
    new Set(workers.map(({ child }) => child.pid)),
  );
  expect(calls.map(({ headers }) => `${headers.traceparent} ${headers.tracestate}`).sort()).toEqual(
    named('POST')
      .map(({ spanId }) => `00-${TRACE}-${spanId}-01 vendor=7`)
      .sort(),
  );
  expect(named('POST /split/*')).toMatchObject([
    {
      attributes: { 'http.route': '/split/*', 'url.query': 'token=REDACTED', 'http.response.status_code': 200 },
      resource: { 'service.name': 'ganglion', 'ganglion.role': 'ingress', team: 'shop' },
    },
  ]);
  expect(named('call')[0].attributes).toEqual({
    'code.file.path': expect.stringMatching(/synapse\.xml$/),
    'code.line.number': 3,
  });
  expect(named('POST')[0].attributes['url.full']).toBe(`${backend.url}/price?key=REDACTED`);
  expect(JSON.stringify(all)).not.toContain('s3cret');
}, 120_000);

async function startGrpcCollector(received) {
  const server = createServer(async (request, response) => {
    received.push((await buffer(request)).toString('latin1'));
    response.setHeader('Content-Type', 'application/grpc');
    response.addTrailers({ 'grpc-status': '0' });
    response.end(Buffer.alloc(5));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

async function startProtobufCollector(received) {
  return (await startBackend(({ body }, response) => received.push(body) && response.end())).url;
}

test.each([
  ['grpc', startGrpcCollector],
  ['http/protobuf', startProtobufCollector],
])('spans are exported over %s, as the sampler decides', async (protocol, startListening) => {
  const received = [];
  const server = await start(['run', project(api('kept', '<respond/>') + api('left', '<respond/>'))], {
    OTEL_EXPORTER_OTLP_ENDPOINT: await startListening(received),
    OTEL_EXPORTER_OTLP_PROTOCOL: protocol,
    OTEL_TRACES_SAMPLER: 'parentbased_always_off',
    OTEL_SERVICE_NAME: 'front-shop',
  });
  await post(`${server.url}/kept`, {}, { traceparent });
  await post(`${server.url}/left`, {});
  await server.end('SIGTERM');
  expect(received.join()).toMatch(/front-shop.*POST \/kept/s);
  expect(received.join()).not.toContain('api:left');
  expect(server.output()).not.toContain('tracing:');
});

test('Zipkin gets whole microseconds, since its format has no fractions', async () => {
  const zipkin = await startBackend();
  const server = await start(['run', project(api('echo', `${'<log/>'.repeat(20)}<respond/>`))], {
    OTEL_TRACES_EXPORTER: 'zipkin',
    OTEL_EXPORTER_ZIPKIN_ENDPOINT: zipkin.url,
  });
  await post(`${server.url}/echo`, {});
  await server.end('SIGTERM');
  const times = zipkin.calls.flatMap(({ body }) => JSON.parse(body)).map(({ timestamp }) => timestamp);
  expect(times.length).toBeGreaterThan(20);
  expect(times.filter((time) => !Number.isInteger(time))).toEqual([]);
});

test('a collector that is away is reported, and holds up neither requests nor the shutdown', async () => {
  const server = await start(['run', project(api('echo', '<respond/>'))], {
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${await freePort()}`,
    OTEL_EXPORTER_OTLP_TIMEOUT: '200',
  });
  expect((await post(`${server.url}/echo`, {})).status).toBe(200);
  await server.end('SIGTERM');
  expect(server.child.exitCode).toBe(0);
  await eventually(() => expect(server.output()).toContain('tracing: spans were not exported'));
});

test("with no exporter the SDK is not loaded, and the client's headers reach the backend", async () => {
  const backend = await startBackend();
  const listModules = "process.on('exit', () => console.log(Object.keys(require.cache).join()))";
  const config = project(api('pass', `${callTo(backend.url)}<respond/>`));
  const probe = project('', { 'probe.cjs': listModules });
  const server = await start(['run', config], { NODE_OPTIONS: `--require ${probe}/probe.cjs` });
  await post(`${server.url}/pass`, {}, { traceparent, tracestate: 'vendor=7' });
  expect(backend.calls[0].headers).toMatchObject({ traceparent, tracestate: 'vendor=7' });
  await server.end('SIGTERM');
  await eventually(() => expect(server.output()).toContain('commander'));
  expect(server.output()).not.toContain('opentelemetry');
});
