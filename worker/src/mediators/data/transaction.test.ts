import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { copyMessage } from '@ganglion/shared/message';
import { memoryState } from '@ganglion/shared/state';
import { eventually } from '@ganglion/shared/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { deploy, flow, startBackend, useDatabases } from '../../testing/index.ts';
import { add, addFromPayload, answer, ITEMS, lookUp, STOCK, show, showFault, tx } from '../../testing/statements.ts';

describe.each([
  {
    name: 'PostgreSQL',
    connectionId: 'SELECT pg_backend_pid()',
    kill: (id) => `SELECT pg_terminate_backend(${id}, 5000)`,
  },
  { name: 'MariaDB', connectionId: 'SELECT connection_id()', kill: (id) => `KILL ${id}` },
])('$name', (product) => {
  const createDatabase = useDatabases(product.name);

  test('a transaction sees its own rows, lasts across a call, and commits', async () => {
    const { url, query } = await createDatabase(STOCK);
    const backend = await startBackend();
    const call = `<call><endpoint><address uri="${backend.url}"/></endpoint></call>`;
    const steps = [
      tx('use-existing-or-new'),
      add(url, 'cup'),
      call,
      tx('use-existing-or-new'),
      tx('fault-if-no-tx'),
      add(url, 'pan'),
    ];
    expect(await answer(`${steps.join('')}${lookUp(url, 'SELECT count(*) FROM stock')}${tx('commit')}`)).toBe('2');
    expect(await query(ITEMS)).toEqual(['cup', 'pan']);
  });

  test('a fault sequence rolls back, but not what was reported outside the transaction', async () => {
    const { url, query } = await createDatabase(STOCK);
    const steps = tx('new') + add(url, 'cup') + add(url, 'log', false) + add(url, 'cup') + tx('commit');
    expect(await answer(steps, lookUp(url, 'SELECT 1') + tx('rollback') + showFault)).toMatch(/duplicate/i);
    expect(await query(ITEMS)).toEqual(['log']);
  });

  test('a transaction in which a statement failed cannot be committed', async () => {
    const { url, query } = await createDatabase(STOCK);
    const { send } = await deploy(flow(tx('new') + add(url, 'cup') + add(url, 'cup'), tx('commit')));
    expect((await send()).text).toContain('Unable to commit transaction');
    expect(await query(ITEMS)).toEqual([]);
  });

  test('one left open is rolled back, suspended or not, and its connection is free again', async () => {
    const { url, query } = await createDatabase(STOCK);
    // Only one of the two writes: InnoDB could make the second wait on a gap lock that the first has inherited.
    const [write, read] = [add(url, 'cup'), lookUp(url, 'SELECT 1')];
    for (const [suspended, current] of [
      [write, read],
      [read, write],
    ]) {
      const { send, logs } = await deploy(flow(tx('new') + suspended + tx('suspend') + tx('new') + current));
      for (let sent = 0; sent < 10; sent++) expect((await send()).status).toBe(200);
      expect(await query(ITEMS)).toEqual([]);
      expect(logs).toContain('a transaction was left open, so it is rolled back');
    }
  });

  test('a suspended transaction is apart from the one begun meanwhile', async () => {
    const { url, query } = await createDatabase(STOCK);
    const inner = tx('new') + add(url, 'pan') + lookUp(url, 'SELECT count(*) FROM stock') + tx('rollback');
    expect(await answer(tx('new') + add(url, 'cup') + tx('suspend') + inner + tx('resume') + tx('commit'))).toBe('1');
    expect(await query(ITEMS)).toEqual(['cup']);
  });

  const list = `<items>${Array.from({ length: 100 }, (_, index) => `<item>${index}</item>`).join('')}</items>`;
  const join = (mediators) => `<aggregate><onComplete expression="//item">${mediators}</onComplete></aggregate>`;
  const iterate = (mediators, attributes = '') =>
    `<iterate expression="//item" ${attributes}><target><sequence>${mediators}</sequence></target></iterate>`;

  test("a large split's branches share the transaction, which their join commits", async () => {
    const { url, query } = await createDatabase(STOCK);
    const { send } = await deploy(flow(tx('new') + iterate(addFromPayload(url) + join(`${tx('commit')}<respond/>`))));
    expect((await send(list)).status).toBe(200);
    expect(await query('SELECT count(*) FROM stock')).toEqual(['100']);
  });

  test('a branch that outlives the transaction faults instead of committing by itself', async () => {
    const { url, query } = await createDatabase(STOCK);
    const steps = tx('new') + iterate(addFromPayload(url), 'continueParent="true"') + tx('rollback');
    const { send, logs } = await deploy(flow(steps));
    await send('<item>cup</item>');
    await eventually(() => expect(logs.join()).toContain('the transaction was already rolled back'));
    expect(await query(ITEMS)).toEqual([]);
  });

  /** A worker loses each request when the backend is called, and then gets it again. */
  async function deployLosing(mediators) {
    let lost = false;
    const backend = await startBackend((_, response) => {
      lost = true;
      response.setHeader('Content-Type', 'application/xml').end('<ok/>');
    });
    const state = memoryState(DEFAULT_LIMITS);
    onTestFinished(() => state.close());
    const consume = state.broker.consume.bind(state.broker);
    state.broker.consume = (handle) =>
      consume(async (delivery) => {
        const work = { ...delivery.work, message: copyMessage(delivery.work.message) };
        await handle({
          ...delivery,
          work,
          get lost() {
            return lost;
          },
        });
        await handle({ ...delivery, repeated: true });
      });
    const call = `<call blocking="true"><endpoint><address uri="${backend.url}"/></endpoint></call>`;
    return deploy(flow(tx('new') + mediators + call + tx('commit')), { state });
  }

  test('work that a worker has lost is rolled back, and its repeat commits once', async () => {
    const { url, query } = await createDatabase(STOCK);
    expect((await (await deployLosing(add(url, 'cup'))).send()).status).toBe(200);
    expect(await query(ITEMS)).toEqual(['cup']);
  });

  test("a repeat does not commit without the rows of the first run's branches", async () => {
    const { url, query } = await createDatabase(STOCK);
    const split = iterate(addFromPayload(url), 'sequential="true" continueParent="true"');
    const { send } = await deployLosing(add(url, 'cup') + split);
    expect(await send(list)).toMatchObject({ status: 500, text: expect.stringContaining('a worker died') });
    expect(await query(ITEMS)).toEqual([]);
  });

  test('across two databases, a failed commit says which of them has committed', async () => {
    const [first, second] = [await createDatabase(STOCK), await createDatabase(STOCK)];
    const backend = await startBackend(async ({ body }, response) => {
      await second.query(product.kill(/\d+/.exec(body)[0]));
      response.setHeader('Content-Type', 'application/xml').end('<ok/>');
    });
    const cutOff = `${lookUp(second.url, product.connectionId)}${show('found')}<call><endpoint><address uri="${backend.url}"/></endpoint></call>`;
    const steps = tx('new') + add(first.url, 'cup') + add(second.url, 'cup') + cutOff + tx('commit');
    expect(await answer(steps, tx('rollback') + showFault)).toContain(`already committed: ${first.url}`);
    expect([await first.query(ITEMS), await second.query(ITEMS)]).toEqual([['cup'], []]);
  });

  test('a stored message leaves the transaction behind', async () => {
    const { url, query } = await createDatabase(STOCK);
    const { send } = await deploy(`${flow(`${tx('new')}<store messageStore="later"/>${tx('rollback')}`)}
      <messageStore name="later"/>
      <sequence name="add">${tx('use-existing-or-new')}${addFromPayload(url)}${tx('commit')}</sequence>
      <messageProcessor name="p" messageStore="later" class="org.apache.synapse.message.processor.impl.sampler.SamplingProcessor">
        <parameter name="sequence">add</parameter><parameter name="interval">10</parameter>
      </messageProcessor>`);
    await send('<item>cup</item>');
    await expect.poll(() => query(ITEMS)).toEqual(['cup']);
  });
});
