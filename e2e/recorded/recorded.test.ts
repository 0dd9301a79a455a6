import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { freePort } from '@ganglion/shared/testing';
import { expect, test, vi } from 'vitest';
import { deploy, startBackend } from '../../worker/src/testing/index.ts';
import { headerMeaning, meaningOf } from './compare.ts';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const PATIENCE = { interval: 2, timeout: 5000 };
const TYPES = { '.xml': 'text/xml; charset=UTF-8', '.pox': 'application/xml', '.txt': 'text/plain' };

function answer({ url, headers, body }, response) {
  const segments = url.split('?')[0].split('/');
  const option = (name) => (segments.includes(name) ? segments[segments.indexOf(name) + 1] : undefined);
  const file = option('reply');
  const status = Number(option('status') ?? 200);
  const text = status === 204 || segments.includes('empty') ? '' : file ? read(`replies/${file}`) : body;
  const type = file ? TYPES[extname(file)] : headers['content-type'];
  response.writeHead(status, { 'X-Backend': 'stand-in', ...(text && type && { 'Content-Type': type }) }).end(text);
}

/** The parts of `seen` that the recording has, in a form that can be compared. */
function comparable(recorded, seen) {
  const headers = Object.keys(recorded.headers ?? {}).map((name) => [name, headerMeaning(name, seen.headers[name])]);
  const whole = { ...seen, headers: Object.fromEntries(headers), body: meaningOf(seen.body ?? '') };
  return Object.fromEntries(Object.keys(recorded).map((key) => [key, whole[key]]));
}

/** Parallel branches call in any order. */
const sorted = (calls) =>
  calls.toSorted((a, b) => `${a.path}${meaningOf(a.body ?? '')}`.localeCompare(`${b.path}${meaningOf(b.body ?? '')}`));

const names = readdirSync(new URL('flows', import.meta.url)).flatMap((file) => /^(.+)\.xml$/.exec(file)?.[1] ?? []);

test.each(names)('the flows in %s.xml do what Apache Synapse did', async (name) => {
  const backend = await startBackend(answer);
  const closed = `http://127.0.0.1:${await freePort()}`;
  const here = (path) =>
    read(path).replaceAll('http://backend.example', backend.url).replaceAll('http://closed.example', closed);
  const definitions = here(`flows/${name}.xml`).replace(/<\/?definitions[^>]*>/g, '');
  const { send, logs } = await deploy(definitions, { dialect: 'apache' });

  for (const line of here(`flows/${name}.jsonl`).trim().split('\n')) {
    const { name: title, request, response, calls = [], logged = [] } = JSON.parse(line);
    const reply = await send(request.body ?? '', { ...request, headers: { Host: 'esb.example', ...request.headers } });
    // Branches may outlive the reply. Only the log mediator writes `name = value`.
    const written = () => logs.filter((text) => text.includes(' = ')).map((text) => text.trimEnd());
    await vi
      .waitUntil(() => backend.calls.length >= calls.length && written().length >= logged.length, PATIENCE)
      .catch(() => {});

    const headers = Object.fromEntries(Object.keys(response.headers ?? {}).map((key) => [key, reply.headers.get(key)]));
    const made = sorted(backend.calls.splice(0).map((call) => ({ ...call, path: call.url })));
    const expected = sorted(calls);
    const seen = {
      response: comparable(response, { status: reply.status, headers, body: reply.text }),
      calls: made.map((call, index) => comparable(expected[index] ?? call, call)),
      logged: written().sort(),
    };
    logs.length = 0;
    expect.soft(seen, title).toEqual({
      response: comparable(response, response),
      calls: expected.map((call) => comparable(call, call)),
      logged: logged.toSorted(),
    });
  }
});
