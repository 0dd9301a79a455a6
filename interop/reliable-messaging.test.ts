import { endProcess, freePort } from '@ganglion/shared/testing';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { address, deploy, flow, REPORT_ERROR, soap, startBackend } from '../worker/src/testing/index.ts';
import { quickPolicy } from '../worker/src/testing/reliable-destination.ts';
import { startPeer } from './support/peer.ts';

const NUMBERS = Array.from({ length: 20 }, (_, index) => index + 1);

let destination = '';
let output = '';
let stop = async () => {};

async function startCxf() {
  const peer = await startPeer('ReliableDestination', destination);
  peer.stdout?.on('data', (chunk) => (output += chunk));
  stop = () => endProcess(peer);
}

beforeAll(async () => {
  destination = `http://127.0.0.1:${await freePort()}/orders`;
  await startCxf();
});
afterAll(() => stop());

/** Passes requests on to CXF, but for some steps breaks the connection of the first request, or of the first response. */
async function startRelay(losesRequest, losesResponse) {
  const [requestsLost, responsesLost, answered] = [new Set(), new Set(), new Map()];
  const { url } = await startBackend(async ({ headers, body }, response) => {
    const step = Number(/MessageNumber>(\d+)/.exec(body)?.[1]) || /(\w+)<\/wsa:Action>/.exec(body)[1];
    const lose = (lost) => {
      lost.add(step);
      response.destroy();
    };
    if (losesRequest(step) && !requestsLost.has(step)) return lose(requestsLost);
    const passed = { 'Content-Type': headers['content-type'], SOAPAction: headers.soapaction };
    const request = { method: 'POST', headers: passed, body: body.replace(url, destination) };
    const answer = await fetch(destination, request).catch(() => undefined);
    // CXF leaves some duplicates unanswered until it stops.
    if (!answer) return response.destroy();
    const text = await answer.text();
    if (losesResponse(step) && !responsesLost.has(step)) return lose(responsesLost);
    answered.set(step, answer.status);
    response.writeHead(answer.status, { 'Content-Type': answer.headers.get('Content-Type') ?? 'text/xml' }).end(text);
  });
  return { url, requestsLost, responsesLost, answered };
}

function order(send, operation, batch, n) {
  const headers = { 'Content-Type': 'text/xml', SOAPAction: `"urn:${operation}"` };
  return send(soap(`<o:${operation} xmlns:o="urn:orders"><batch>${batch}</batch><n>${n}</n></o:${operation}>`), {
    headers,
  });
}

/** Sends all the orders without waiting for any, so that later ones overtake those that are lost. */
async function sendBatch(relay, batch, operation, version, addressing, mediators) {
  const sequence = `<RMSequence correlation="//batch" last-message="//n = 20" version="${version}"/>`;
  const endpoint = address(relay.url, `<enableRM policy="quick"/><enableAddressing version="${addressing}"/>`);
  const definitions = quickPolicy(1000, 30) + flow(`${mediators}${sequence}<call>${endpoint}</call>`, REPORT_ERROR);
  const { send, logs } = await deploy(definitions);
  const replies = await Promise.all(NUMBERS.map((n) => order(send, operation, batch, n)));

  const received = () => [...output.matchAll(new RegExp(`^received ${batch} (\\d+)`, 'gm'))].map(([, n]) => Number(n));
  await vi.waitFor(() => {
    expect(logs).toEqual([]);
    expect(relay.answered.get('TerminateSequence')).toBeLessThan(300);
    expect(received()).toEqual(NUMBERS);
  }, 20_000);
  console.log(
    `${batch}: lost requests ${[...relay.requestsLost]}; lost responses ${[...relay.responsesLost]}; CXF received ${received()}`,
  );
  return replies;
}

describe.each([
  ['1.0', 'submission'],
  ['1.0', 'final'],
  ['1.1', 'final'],
])('WS-ReliableMessaging %s with %s addressing, to Apache CXF', (version, addressing) => {
  const losesRequest = (step) => step % 5 === 2 || step === 'TerminateSequence';

  test('20 one-way messages arrive once each and in order, though requests and acknowledgements are lost', async () => {
    const relay = await startRelay(losesRequest, (step) => step % 4 === 0 || step === 'CreateSequence');
    const oneWay = '<property name="OUT_ONLY" value="true"/>';
    await sendBatch(relay, `one-way-${version}-${addressing}`, 'place', version, addressing, oneWay);
    expect([relay.requestsLost.size, relay.responsesLost.size]).toEqual([5, 6]);
  });

  test('20 requests arrive once each and in order, and get their own replies, though some are lost', async () => {
    const relay = await startRelay(losesRequest, (step) => step === 'CreateSequence');
    const replies = await sendBatch(relay, `two-way-${version}-${addressing}`, 'confirm', version, addressing, '');
    expect(replies.map(({ text }) => Number(/confirmed (\d+)/.exec(text)?.[1]))).toEqual(NUMBERS);
  });
});

test('when Apache CXF has restarted, a message begins a new sequence', async () => {
  const { send } = await deploy(flow(`<call>${address(destination, '<enableRM/>')}</call>`, REPORT_ERROR));
  expect((await order(send, 'confirm', 'restart', 1)).text).toContain('confirmed 1');
  await stop();
  await startCxf();
  expect((await order(send, 'confirm', 'restart', 2)).text).toContain('confirmed 2');
});
