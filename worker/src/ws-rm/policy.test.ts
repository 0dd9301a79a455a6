import { expect, test } from 'vitest';
import { resourceOf } from '../resources/index.ts';
import { AS_SOAP, address, deploy, diagnose, flow, REPORT_ERROR, soap } from '../testing/index.ts';
import { DEFAULT_POLICY, intervalAfter, readPolicy } from './policy.ts';

const policy = (assertions) => `<Policy xmlns="http://www.w3.org/ns/ws-policy">${assertions}</Policy>`;
const read = (assertions) => readPolicy(resourceOf('p', Buffer.from(policy(assertions))));
const CALL = `<call>${address('http://127.0.0.1:1', '<enableRM policy="p"/>')}</call>`;

test.each([
  ['', [3000, 6000, 12_000, 60_000]],
  ['<BaseRetransmissionInterval Milliseconds="500"/>', [500, 500, 500, 500]],
  ['<BaseRetransmissionInterval Milliseconds="500"/><ExponentialBackoff/>', [500, 1000, 2000, 60_000]],
  ['<ExponentialBackoff>false</ExponentialBackoff>', [3000, 3000, 3000, 3000]],
])('the policy "%s" waits %j', (assertions, intervalsMs) => {
  expect([0, 1, 2, 9].map((attempt) => intervalAfter(attempt, read(assertions)))).toEqual(intervalsMs);
});

test.each([
  ['<InactivityTimeout Milliseconds="70"/>', { idleMs: 70 }],
  [
    '<InactivityTimeout>2</InactivityTimeout><InactivityTimeoutMeasure>hours</InactivityTimeoutMeasure>',
    { idleMs: 7.2e6 },
  ],
  ['<MaximumRetransmissionCount>-1</MaximumRetransmissionCount>', { resends: Number.POSITIVE_INFINITY }],
  ['<RMAssertion xmlns="http://docs.oasis-open.org/ws-rx/wsrmp/200702"/>', { version: '1.1' }],
])('%s gives %j', (assertions, changes) => {
  expect(read(assertions)).toEqual({ ...DEFAULT_POLICY, ...changes });
});

test.each([
  ['text', 'invalid-policy', 'the policy "p" is not a WS-Policy document'],
  [
    policy('<RetransmissionInterval>soon</RetransmissionInterval>'),
    'invalid-policy',
    '"soon" for RetransmissionInterval',
  ],
  [policy('<SequenceSTR/>'), 'unsupported-reliable-messaging', 'asks for SequenceSTR'],
])('%s is refused at load', async (document, code, text) => {
  expect(await diagnose(`<localEntry key="p">${document}</localEntry>${flow(CALL)}`)).toMatchObject([
    { severity: 'error', code, message: expect.stringContaining(text) },
  ]);
});

test('a missing policy is a warning, and nothing is sent without it', async () => {
  expect(await diagnose(flow(CALL))).toMatchObject([{ severity: 'warning', code: 'missing-key' }]);
  const { send } = await deploy(flow(CALL, REPORT_ERROR));
  expect((await send(soap('<order/>'), AS_SOAP)).text).toBe('0: the WS-ReliableMessaging policy "p" does not exist');
});

test('a format without an envelope is refused at load', async () => {
  expect(
    await diagnose(flow(CALL.replace('<address', '<address format="pox"').replace(' policy="p"', ''))),
  ).toMatchObject([{ severity: 'error', message: expect.stringContaining('WS-ReliableMessaging needs SOAP') }]);
});
