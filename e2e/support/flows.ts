import { eventually } from '@ganglion/shared/testing';
import { expect } from 'vitest';

/** An endpoint that is never suspended, so that one failed call does not fail the next. */
export function callTo(url: string): string {
  const never = '<errorCodes>-1</errorCodes>';
  const states = `<suspendOnFailure>${never}</suspendOnFailure><markForSuspension>${never}</markForSuspension>`;
  return `<call><endpoint><http method="post" uri-template="${url}">${states}</http></endpoint></call>`;
}

export function api(context: string, mediators: string): string {
  return `<api name="${context}" context="/${context}"><resource><inSequence>${mediators}</inSequence></resource></api>`;
}

/** Runs `branch` on each item of a JSON array, and answers with the array of results. */
export function splitAndJoin(branch: string): string {
  const join = '<aggregate><onComplete expression="json-eval($)"><respond/></onComplete></aggregate>';
  return `<iterate expression="json-eval($)"><target><sequence>${branch}${join}</sequence></target></iterate>`;
}

export function post(url: string, content: unknown, headers: Record<string, string> = {}): Promise<Response> {
  return fetch(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(content),
  });
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** Submits a job and gives its `Location`. */
export async function submit(url: string, content: unknown, headers: Record<string, string> = {}): Promise<string> {
  const response = await post(url, content, { Prefer: 'respond-async', ...headers });
  expect(response.status, await response.text()).toBe(202);
  return response.headers.get('Location') ?? '';
}

export function resultOf(jobUrl: string, timeout?: number): Promise<unknown> {
  return eventually(async () => {
    const response = await fetch(jobUrl);
    const content = await response.json();
    expect(response.status).toBe(200);
    return content;
  }, timeout);
}
