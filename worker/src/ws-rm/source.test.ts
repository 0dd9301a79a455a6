import { eventually } from '@ganglion/shared/testing';
import { describe, expect, test } from 'vitest';
import { AS_SOAP, address, closedUrl, deploy, flow, REPORT_ERROR, soap, startBackend } from '../testing/index.ts';
import { quickPolicy, startDestination } from '../testing/reliable-destination.ts';
import { policy, rampart, usernameToken } from '../testing/security.ts';

const ONE_WAY = '<property name="OUT_ONLY" value="true"/>';
const SINGLE = '<RMSequence single="true"/>';
const BATCH = '<RMSequence correlation="//order/@batch" last-message="//order/@last" version="1.1"/>';
const UNACKNOWLEDGED = '101500: the WS-ReliableMessaging destination did not acknowledge the message';
/** Policies that never resend within a test, resend until it works, and give up. */
const [IDLE, EAGER, BRIEF] = [quickPolicy(600_000, 1), quickPolicy(25, 2000), quickPolicy(5, 2)];

async function sourceFor(url, mediators, resending = IDLE, options = '') {
  const endpoint = address(url, `<enableRM policy="quick"/>${options}`);
  const deployment = await deploy(resending + flow(`${mediators}<call>${endpoint}</call>`, REPORT_ERROR));
  return { ...deployment, order: (attributes = '') => deployment.send(soap(`<order${attributes}/>`), AS_SOAP) };
}

const kindsAt = ({ arrivals }) => arrivals.map(({ kind }) => kind);
const bodiesAt = ({ arrivals }, wanted) => arrivals.filter(({ kind }) => kind === wanted).map(({ call }) => call.body);
const terminated = (destination) => eventually(() => expect(kindsAt(destination)).toContain('TerminateSequence'));
const firstOf = (wanted, mishap) => (arrival) =>
  arrival.kind === wanted && arrival.attempt === 1 ? mishap : undefined;

test.each([
  ['1.0', 'http://schemas.xmlsoap.org/ws/2005/02/rm', ['TerminateSequence']],
  ['1.1', 'http://docs.oasis-open.org/ws-rx/wsrm/200702', ['CloseSequence', 'TerminateSequence']],
])('a single message in %s has a whole sequence, and a clean reply', async (version, namespace, endings) => {
  const destination = await startDestination();
  const { order } = await sourceFor(destination.url, `<RMSequence single="true" version="${version}"/>`);
  const { text } = await order();
  expect(text).toContain('<order/>');
  expect(text).not.toContain(namespace);
  await terminated(destination);
  expect(kindsAt(destination)).toEqual(['CreateSequence', 'Message', ...endings]);

  const [creation, message] = destination.calls;
  const offer = /<wsrm:Offer><wsrm:Identifier>(.*?)</.exec(creation.body)[1];
  expect(creation.headers.soapaction).toBe(`"${namespace}/CreateSequence"`);
  expect(message.headers.soapaction).toBe('"urn:place"');
  expect(message.body).toContain('mustUnderstand="1"');
  expect(message.body.includes('<wsrm:LastMessage/>')).toBe(version === '1.0');
  expect(destination.calls.at(-1).body).toContain(
    `${offer}</wsrm:Identifier><wsrm:AcknowledgementRange Lower="1" Upper="1"/>`,
  );
  expect(new Set(destination.calls.map(({ headers }) => headers['idempotency-key'])).size).toBe(2 + endings.length);
});

test('correlated messages share a sequence until the last', async () => {
  const destination = await startDestination({ replies: 'none' });
  const { order } = await sourceFor(destination.url, ONE_WAY + BATCH);
  const sent = [' batch="a"', ' batch="b"', ' batch="a" last=""', ' batch="a" n="3"'];
  for (const [index, attributes] of sent.entries()) {
    await order(attributes);
    await eventually(() => expect(bodiesAt(destination, 'Message')).toHaveLength(index + 1));
  }
  await terminated(destination);
  const [a1, b1, a2, a3] = sent.map((attributes) => `<order${attributes}/>`);
  expect([...destination.sequences.values()]).toEqual([[a1, a2], [b1], [a3]]);
  expect(bodiesAt(destination, 'TerminateSequence')).toEqual([expect.stringMatching(/sequence:1<.*LastMsgNumber>2</)]);
  expect(bodiesAt(destination, 'CreateSequence').join()).not.toContain('Offer');
});

test('the sequence ends only when the messages before the last have been delivered too', async () => {
  let release = () => {};
  const held = new Promise((resolve) => (release = resolve));
  const destination = await startDestination({
    mishap: ({ call }) => (call.body.includes('batch="a"/>') ? held : undefined),
  });
  const { order } = await sourceFor(destination.url, BATCH);
  const first = order(' batch="a"');
  await order(' batch="a" last=""');
  await order(' batch="b"');
  expect(kindsAt(destination)).not.toContain('CloseSequence');
  release();
  expect((await first).text).toContain('<order batch="a"/>');
  await terminated(destination);
});

test("without an RMSequence an endpoint's messages share one sequence, and acknowledge earlier replies", async () => {
  const destination = await startDestination();
  const { order } = await sourceFor(destination.url, '', IDLE, '<enableAddressing version="submission"/>');
  await Promise.all([order(), order()]);
  await order();
  expect(kindsAt(destination)).toEqual(['CreateSequence', 'Message', 'Message', 'Message']);
  expect(destination.calls[0].body).toMatch(/AcksTo>.*2004\/08\/addressing\/role\/anonymous/);
  expect(destination.calls[3].body).toContain('Lower="1" Upper="2"');
});

test('a format makes SOAP of a plain request, and without one it faults', async () => {
  const destination = await startDestination();
  const endpoint = `<endpoint><address uri="${destination.url}" format="soap12"><enableRM/></address></endpoint>`;
  const { send } = await deploy(flow(`<call>${endpoint}</call>`));
  expect((await send('<order/>')).text).toContain('<order/>');
  for (const { headers } of destination.calls) expect(headers['content-type']).toContain('application/soap+xml');
  expect((await (await sourceFor(destination.url, '')).send('<order/>')).text).toContain('needs SOAP');
});

test('credentials go with the messages of the protocol too', async () => {
  const destination = await startDestination();
  const basic = '<authentication><basicAuth><username>a</username><password>b</password></basicAuth></authentication>';
  await (await sourceFor(destination.url, SINGLE, IDLE, basic)).order();
  await terminated(destination);
  expect(destination.calls.map(({ headers }) => headers.authorization)).toEqual(Array(3).fill(`Basic ${btoa('a:b')}`));
});

test('and so does security', async () => {
  const destination = await startDestination();
  const token = policy(usernameToken('SupportingTokens') + rampart('alice', 'service'));
  const endpoint = address(destination.url, '<enableRM/><enableSec policy="token"/>');
  const definitions = `<localEntry key="token">${token}</localEntry>${flow(`${SINGLE}<call>${endpoint}</call>`)}`;
  const { send } = await deploy(definitions, { files: { '.env': 'ws-security.password.alice=tulip' } });
  await send(soap('<order/>'), AS_SOAP);
  await terminated(destination);
  expect(destination.calls.map(({ body }) => body.includes('Username>alice<'))).toEqual([true, true, true]);
});

describe.each(['request-lost', 'response-lost', 'silence', 503])('after %s', (mishap) => {
  test('every step is repeated, and the message is taken once', async () => {
    const destination = await startDestination({ mishap: ({ attempt }) => (attempt === 1 ? mishap : undefined) });
    const { order, logs } = await sourceFor(destination.url, BATCH, EAGER);
    expect((await order(' batch="a" last=""')).text).toContain('<order batch="a" last=""/>');
    await eventually(() => expect(bodiesAt(destination, 'TerminateSequence').length).toBeGreaterThan(1));
    expect([...destination.sequences.values()].flat()).toHaveLength(1);
    expect(new Set(bodiesAt(destination, 'Message')).size).toBe(1);
    expect(logs).toEqual([]);
  });
});

test('a destination that keeps its acknowledgement back is asked for it', async () => {
  const destination = await startDestination({ replies: 'none', acknowledges: 'on-request' });
  const { status, text } = await (await sourceFor(destination.url, SINGLE)).order();
  expect([status, text]).toEqual([202, '']);
  expect(kindsAt(destination).slice(0, 3)).toEqual(['CreateSequence', 'Message', 'AckRequested']);
});

test("an acknowledgement counts though it comes in another message's answer", async () => {
  const destination = await startDestination({ replies: 'none', acknowledges: 'late' });
  const { order } = await sourceFor(destination.url, ONE_WAY + BATCH, EAGER);
  void order(' batch="a"');
  await eventually(() => expect(kindsAt(destination)).toContain('AckRequested'));
  await order(' batch="a" last=""');
  await terminated(destination);
});

test('a destination that never acknowledges ends in a fault, which suspends the endpoint', async () => {
  const destination = await startDestination({ replies: 'none', acknowledges: 'never' });
  const { order, logs } = await sourceFor(destination.url, SINGLE, BRIEF);
  expect((await order()).text).toBe(UNACKNOWLEDGED);
  expect(bodiesAt(destination, 'Message')).toHaveLength(3);
  expect(logs.join()).toContain('3 attempts failed, the last because message 1 was not acknowledged');
  expect((await order()).text).toMatch(/^303001/);
});

test('a destination that never answers ends in a fault', async () => {
  const destination = await startDestination({ mishap: () => 'silence' });
  const timeout = '<timeout><duration>20</duration><responseAction>fault</responseAction></timeout>';
  expect((await (await sourceFor(destination.url, SINGLE, BRIEF, timeout)).order()).text).toBe(UNACKNOWLEDGED);
});

test('when the destination is down, the messages that wait for the sequence fault too', async () => {
  const { order } = await sourceFor(await closedUrl(), '', BRIEF);
  const [first, second] = await Promise.all([order(), order()]);
  expect([first.text.slice(0, 6), second.text]).toEqual(['101503', UNACKNOWLEDGED]);
});

test('a backend that knows no WS-ReliableMessaging never gets the message', async () => {
  const { url, calls } = await startBackend((_, response) => response.writeHead(404).end());
  const { text } = await (await sourceFor(url, SINGLE)).order();
  expect(text).toBe('101500: the WS-ReliableMessaging destination refused CreateSequence with status 404');
  expect(calls).toHaveLength(1);
});

test('a refused message faults, and later ones do not queue behind its gap', async () => {
  const destination = await startDestination({ mishap: firstOf('Message', 403) });
  const { order } = await sourceFor(destination.url, '');
  expect((await order()).text).toContain('refused message 1 with status 403');
  await order();
  expect([...destination.sequences.values()]).toEqual([[], ['<order/>']]);
});

test('after the destination restarts, a message begins a new sequence', async () => {
  const destination = await startDestination();
  const { order } = await sourceFor(destination.url, '');
  await order(' n="1"');
  destination.restart();
  expect((await order(' n="2"')).text).toContain('<order n="2"/>');
  expect([...destination.sequences.values()]).toEqual([['<order n="1"/>'], ['<order n="2"/>']]);
});

test('so does one that was sent twice, because the restarted destination is slow', async () => {
  let release = () => {};
  const held = new Promise((resolve) => (release = resolve));
  const destination = await startDestination({
    mishap: ({ number, attempt }) => (number !== 2 ? undefined : attempt < 3 ? held : release()),
  });
  const { order } = await sourceFor(destination.url, '', EAGER);
  await order(' n="1"');
  destination.restart();
  expect((await order(' n="2"')).text).toContain('<order n="2"/>');
});

test('a message that may have arrived before the restart faults instead', async () => {
  const destination = await startDestination({
    mishap({ kind, attempt }) {
      if (kind !== 'Message') return undefined;
      return attempt === 1 ? 'response-lost' : destination.restart();
    },
  });
  const { text } = await (await sourceFor(destination.url, '', EAGER)).order();
  expect(text).toContain('refused message 1 with the fault "no such sequence"');
  expect(bodiesAt(destination, 'Message').filter((body) => body.includes('MessageNumber>2'))).toEqual([]);
});

test('a reply that is lost for good is a fault that says so', async () => {
  const destination = await startDestination({ replies: 'once', mishap: firstOf('Message', 'response-lost') });
  const { text } = await (await sourceFor(destination.url, SINGLE, BRIEF)).order();
  expect(text).toBe('101500: the WS-ReliableMessaging destination has the message, but its reply was lost');
  await terminated(destination);
});

test.each(['always', 'never'])("the service's fault is its reply, if it acknowledges %s", async (acknowledges) => {
  const destination = await startDestination({ replies: 'fault', acknowledges });
  const { status, text } = await (await sourceFor(destination.url, SINGLE)).order();
  expect([status, text.includes('sold out')]).toEqual([500, true]);
  expect(bodiesAt(destination, 'Message')).toHaveLength(1);
});
