import { eventually } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { deploy, flow, startBackend } from '../testing/index.ts';

/** Sends one request, and gives its spans as an indented tree, with their errors. */
async function traced(definitions, body) {
  const spans = [];
  const tracer = {
    start(name, _, parent) {
      const context = `00-${'a'.repeat(32)}-${String(spans.length + 1).padStart(16, '0')}-01`;
      const span = { name, parent, context, ends: [] };
      spans.push(span);
      return { context, end: (attributes) => span.ends.push(attributes) };
    },
  };
  await (await deploy(definitions, { settings: { tracer } })).send(body);
  await eventually(() => expect(spans.filter(({ ends }) => ends.length !== 1)).toEqual([]));
  const below = (context, indent) =>
    spans
      .filter(({ parent }) => parent === context)
      .map(
        ({ name, context, ends: [{ 'error.type': error }] }) =>
          `\n${indent}${name}${error ? ` !${error}` : ''}${below(context, `${indent}  `)}`,
      )
      .join('');
  return below(undefined, '');
}

const call = (url, attributes = '') => `<call ${attributes}><endpoint><address uri="${url}"/></endpoint></call>`;

test('calls in a row stay side by side, and a local one leads on into its service', async () => {
  const { url } = await startBackend();
  const inner = '<proxy name="Inner"><target><inSequence><respond/></inSequence></target></proxy>';
  const calls = `${call(url)}${call(url, 'blocking="true"')}${call('local://services/Inner')}`;
  expect(await traced(flow(calls) + inner)).toBe(`
process requests
  call
    POST
  call
    POST
  call
    POST
      local proxy:Inner
        respond
  respond`);
});

test('a fault marks its step, and its handler follows it', async () => {
  const { url } = await startBackend((_, response) => response.destroy());
  expect(await traced(flow('<log level="full"/>', call(url)), '<broken')).toBe(`
process requests !400
  log !601000
  call
    POST !closed`);
});

test("a loop's steps lie below it", async () => {
  const loop = '<foreach expression="//n"><sequence><log/></sequence></foreach>';
  expect(await traced(flow(loop), '<all><n/><n/></all>')).toBe(`
process requests
  foreach
    sequence
    log
    sequence
    log
  respond`);
});

test("a recipient list's replies are branches, and what follows their join lies beside them", async () => {
  const { url } = await startBackend();
  const list = `<recipientlist>${`<endpoint><address uri="${url}"/></endpoint>`.repeat(2)}</recipientlist>`;
  const join = '<aggregate><onComplete expression="//request"><respond/></onComplete></aggregate>';
  expect(await traced(flow(`<call><endpoint>${list}</endpoint></call>${join}`))).toBe(`
process requests
  call
    branch
      POST
      aggregate
    branch
      POST
      aggregate
    respond`);
});
