import { useRedis } from '@ganglion/shared/testing';
import { describe, expect, test } from 'vitest';
import { deploy, flow } from '../../testing/index.ts';

const redis = useRedis();
const files = { 'registry/governance/token': 'deployed' };

/** Answers with what the scope held, and then stores the request's text there. */
function swapping(scope, written, read) {
  return flow(`
    <property name="held" expression="get-property('${scope}', '${read}')"/>
    <property name="${written}" scope="${scope}" expression="//text"/>
    <payloadFactory media-type="text"><format>[$1]</format><args><arg expression="$ctx:held"/></args></payloadFactory>`);
}

describe.each([
  ['registry', 'gov:token', '/_system/governance/token', 'deployed'],
  ['registry', 'conf:/cache@token', 'conf:/cache/@token', ''],
  ['system', 'token', 'token', ''],
])('a write to the %s scope as %s', (scope, written, read, initial) => {
  const definitions = swapping(scope, written, read);

  async function exchange(first, second) {
    const replies = [];
    for (const [index, worker] of [first, second, first].entries()) {
      replies.push((await worker.send(`<text>é${index}</text>`)).text);
    }
    return replies;
  }

  test('outlives its request', async () => {
    const worker = await deploy(definitions, { files });
    expect(await exchange(worker, worker)).toEqual([`[${initial}]`, '[é0]', '[é1]']);
  });

  test('is read by every worker, and by one that starts later', async () => {
    const open = redis.deployment();
    const first = await deploy(definitions, { files, state: await open() });
    expect((await first.send('<text>early</text>')).text).toBe(`[${initial}]`);
    const second = await deploy(definitions, { files, state: await open() });
    expect(await exchange(second, first)).toEqual(['[early]', '[é0]', '[é1]']);
  });
});
