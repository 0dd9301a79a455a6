import { eventually, useRedis } from '@ganglion/shared/testing';
import { expect, test } from 'vitest';
import { deploy, diagnose, loggingSequence, startBackend, taskInto } from '../../testing/index.ts';
import { parseCron } from './cron.ts';

const redis = useRedis();

test('with three workers, one of them late, a task with count 5 fires 5 times', async () => {
  const open = redis.deployment();
  const definitions = [
    ['counted', 'interval="1" count="5"'],
    ['single', 'once="true"'],
    ['clock', 'cron="* * * * * ?"'],
  ]
    .map(([name, trigger]) => taskInto(name, trigger) + loggingSequence(name, 'local-name(//tick)'))
    .join('');
  const start = async () => deploy(definitions, { state: await open() });
  const workers = await Promise.all([start(), start()]);
  const fired = (name) => workers.flatMap(({ logs }) => logs).filter((line) => line === `${name} = tick`).length;
  await eventually(() => expect(fired('counted')).toBeGreaterThan(1));
  workers.push(await start());
  await eventually(() => expect(fired('counted')).toBeGreaterThan(4));
  const ticks = fired('clock');
  await eventually(() => expect(fired('clock')).toBeGreaterThan(ticks + 1));
  expect([fired('counted'), fired('single')]).toEqual([5, 1]);
});

test.each([
  ['soap11', 'text/xml', 'xmlsoap.org/soap/envelope'],
  ['soap12', 'application/soap+xml', '2003/05/soap-envelope'],
  ['pox', 'application/xml', /^<poll>all<\/poll>$/],
])('a message from a key is sent as %s', async (format, type, body) => {
  const backend = await startBackend();
  await deploy(`<localEntry key="request"><poll xmlns="">all</poll></localEntry>
    <sequence name="main"><in><send/></in></sequence>
    <task name="Poll"><trigger/><property name="registryKey" value="request"/>
      <property name="to" value="${backend.url}/poll"/><property name="format" value="${format}"/></task>`);
  await eventually(() => expect(backend.calls).toMatchObject([{ method: 'POST', url: '/poll' }]));
  expect(backend.calls[0].headers['content-type']).toContain(type);
  expect(backend.calls[0].body).toMatch(body);
});

test("a task class from the project's modules gets its properties, and may run a sequence", async () => {
  const files = {
    'classes/Job.js': `export default class Job {
      region = '';
      async execute(context) {
        context.setProperty('region', this.region);
        await context.runSequence('swept');
      }
    }`,
  };
  const task = '<task name="T" class="com.example.Job"><trigger/><property name="region" value="north"/></task>';
  const { logs } = await deploy(task + loggingSequence('swept', '$ctx:region'), { files });
  await eventually(() => expect(logs).toEqual(['swept = north']));
});

test.each([
  [taskInto('main', 'cron="0 0 * * * ?" interval="5"'), '<trigger>: use "cron" or "interval", not both'],
  [taskInto('main', 'count="3"'), '<trigger>: add an "interval" at which to fire 3 times'],
  [taskInto('main', 'interval="0"'), '<trigger>: "interval" must be at least 1 second'],
  [taskInto('main', 'cron="0 0 25 * * ?"'), '<trigger>: "cron": "25" is no hour; use 0 to 23'],
  [taskInto('main', 'cron="0 0 1 * * *"'), 'write "?" for either the day of the month or the day of the week'],
  [taskInto('main', 'cron="*/5 * * * *"'), 'write second, minute, hour, day, month, weekday and perhaps year'],
  [taskInto('absent', ''), '<task>: no sequence is named "absent"'],
  ['<task name="T"><trigger/></task>', '<task>: add the property "message"'],
  [
    '<task name="T" class="com.example.Job"><trigger/></task>',
    'the Java class com.example.Job has no module in the project',
  ],
  ['<task name="T" class="Job"><trigger/></task>', 'implements ScheduledTask { execute(context: MessageContext): void'],
])('check refuses %s', async (definitions, message) => {
  expect(await diagnose(definitions)).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }]);
});

// From Wednesday 15 May 2024, 10:20:30.
test.each([
  ['* * * * * ?', '2024-05-15T10:20:31'],
  ['0/20 * * ? * * *', '2024-05-15T10:20:40'],
  ['0 */15 * * * ?', '2024-05-15T10:30:00'],
  ['0 0 22-2 * * ?', '2024-05-15T22:00:00'],
  ['0 0 9,10 ? * mon-fri', '2024-05-16T09:00:00'],
  ['0 0 0 ? * 1', '2024-05-19T00:00:00'],
  ['0 0 0 ? * SAT-MON', '2024-05-18T00:00:00'],
  ['0 0 0 ? * 6L', '2024-05-31T00:00:00'],
  ['0 0 0 ? * MON#2', '2024-06-10T00:00:00'],
  ['0 0 0 L FEB ?', '2025-02-28T00:00:00'],
  ['0 0 0 L-2 * ?', '2024-05-29T00:00:00'],
  ['0 0 0 LW 6 ?', '2024-06-28T00:00:00'],
  ['0 0 0 1W * ?', '2024-06-03T00:00:00'],
  ['0 0 0 18W * ?', '2024-05-17T00:00:00'],
  ['0 0 0 29 2 ? 2025-2030', '2028-02-29T00:00:00'],
  ['0 0 0 1 1 ? 2020', undefined],
  ['0 0 0 30 2 ?', undefined],
])('"%s" is next due at %s', (expression, due) => {
  expect(parseCron(expression).next(Date.parse('2024-05-15T10:20:30'))).toBe(due && Date.parse(due));
});
