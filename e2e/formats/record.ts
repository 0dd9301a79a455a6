/** Writes the fixture of the present format. Run it once for each new format, with `npm run record-format`. */

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS, projectOf } from '@ganglion/shared/config';
import { clientFlow, HeaderList, isReply } from '@ganglion/shared/message';
import { createRouter } from '@ganglion/shared/routing';
import { redisState } from '@ganglion/shared/state';
import { eventually } from '@ganglion/shared/testing';
import { FORMAT_VERSION } from '@ganglion/shared/wire';
import { compile, publish } from '@ganglion/worker';
import { expect, test } from 'vitest';
import { startBackend } from '../support/backends.ts';
import { api, range } from '../support/flows.ts';
import { definitions, start, startRedis } from '../support/processes.ts';
import { snapshot } from './snapshot.ts';

const CENTURY_MS = 100 * 365 * 86_400_000;
const NEVER = '<errorCodes>-1</errorCodes>';
const CALL = `<call><endpoint><address uri="$SYSTEM:BACKEND"><suspendOnFailure>${NEVER}</suspendOnFailure></address></endpoint></call>`;
const CONFIGURATION = definitions(`
  <template name="each"><parameter name="label"/><sequence>
    <iterate expression="json-eval($)"><target><sequence>${CALL}</sequence></target></iterate>
    <aggregate><completeCondition timeout="2000000"/><onComplete expression="json-eval($)">
      <payloadFactory media-type="json"><format>{"$1":$2,"scope":"$3"}</format><args>
        <arg expression="concat($func:label, $ctx:tree/text())"/><arg evaluator="json" expression="$"/><arg expression="$operation:scope"/>
      </args></payloadFactory>
      <respond/>
    </onComplete></aggregate>
  </sequence></template>
  ${api('split', '<property name="tree"><a xmlns="">ed</a></property><property name="scope" value="kept" scope="operation"/><call-template target="each"><with-param name="label" value="join"/></call-template>')}
  ${api('echo', '<respond/>')}
  ${api('accept', `<clone continueParent="true"><target><sequence>${CALL}<drop/></sequence></target></clone><respond/>`)}`);

test(`record format ${FORMAT_VERSION}`, async () => {
  const backend = await startBackend(({ body }, response) => {
    if (body === '-1') response.destroy();
    else if (Number(body) < 30) response.setHeader('Content-Type', 'application/json').end(body);
  });
  process.env.BACKEND = backend.url;
  const limits = { ...DEFAULT_LIMITS, flowMs: CENTURY_MS };
  const { url } = await startRedis();
  const state = await redisState({ url, prefix: 'ganglion', limits, log: { write() {} } });
  const { program } = await compile(projectOf(new Map([['synapse.xml', Buffer.from(CONFIGURATION)]])), {
    dialect: 'wso2',
    limits,
  });
  await publish(state, program);

  const jobs: { id: string; result: unknown }[] = [];
  async function submit(path: string, content: unknown, result: unknown): Promise<string> {
    const headers = HeaderList.of({ 'Content-Type': 'application/json' });
    const request = {
      method: 'POST',
      url: path,
      headers,
      body: Buffer.from(JSON.stringify(content)),
      remoteAddress: '127.0.0.1',
      secure: false,
    };
    const message = createRouter(program.routes)(request, clientFlow(program.id, { kind: 'job' }, headers, limits));
    if (isReply(message)) throw new Error(`${path} is not served`);
    const id = await state.jobs.create(message.flow, undefined, () => state.broker.submit(message));
    jobs.push({ id, result });
    return id;
  }

  // A finished job with its dead letter, and a join that a dead worker left half done.
  const worker = await start(['worker', '--redis', url]);
  await submit('/accept', -1, -1);
  const joining = await submit('/split', range(40), { joined: range(40), scope: 'kept' });
  await eventually(async () =>
    expect([(await state.jobs.get(joining))?.done, await state.deadLetters.count()]).toEqual([30, 1]),
  );
  await worker.end();
  // Requests that no worker has seen: one inside its job, and one too large for that.
  await submit('/split', [100], { joined: [100], scope: 'kept' });
  await submit('/echo', ['long'.repeat(2100)], ['long'.repeat(2100)]);

  const fixture = JSON.stringify({ jobs, keys: await snapshot(url) });
  await state.close();
  writeFileSync(join(import.meta.dirname, `fixtures/format-${FORMAT_VERSION}.json`), `${fixture}\n`, { flag: 'wx' });
});
