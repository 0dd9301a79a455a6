import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { clientFlow, createMessage, HeaderList } from '@ganglion/shared/message';
import { memoryState } from '@ganglion/shared/state';
import { expect, onTestFinished, test } from 'vitest';
import { submitJob } from './jobs.ts';

test("an Idempotency-Key alone does not find a job whose credentials were in the request's body", async () => {
  const state = memoryState(DEFAULT_LIMITS);
  onTestFinished(() => state.close());
  const submit = async (body) => {
    const headers = HeaderList.of({ 'Content-Type': 'text/xml', 'Idempotency-Key': 'order-1' });
    const request = { method: 'POST', url: '/', headers, body: Buffer.from(body), remoteAddress: '', secure: false };
    const message = createMessage(clientFlow('', { kind: 'job' }, headers, DEFAULT_LIMITS), '');
    return (await submitJob(state, request, message)).headers.get('Location');
  };
  const secured = '<Security xmlns="urn:wssecurity">tulip</Security>';
  const job = await submit(secured);
  expect(await submit(secured)).toBe(job);
  expect(await submit('<order/>')).not.toBe(job);
  expect(await submit(secured.replace('tulip', 'nettle'))).not.toBe(job);
});
