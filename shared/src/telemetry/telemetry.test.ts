import { expect, test } from 'vitest';
import { HeaderList } from '../message/index.ts';
import { mergeMetrics, readTrace, redactTarget, single, Tally } from './index.ts';

const IDS = '4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7';

test.each([
  [['TraceParent', `00-${IDS}-01`], `00-${IDS}-01`],
  [['traceparent', `00-${IDS}-00`, 'tracestate', 'a=1', 'TraceState', 'b=2'], `00-${IDS}-00 a=1,b=2`],
  [['traceparent', `01-${IDS}-01-later`], `00-${IDS}-01`],
  [['traceparent', `00-${IDS}-01`, 'tracestate', `a=${'1'.repeat(600)}`], `00-${IDS}-01`],
  [['traceparent', `00-${IDS}-01-later`], undefined],
  [['traceparent', `ff-${IDS}-01`], undefined],
  [['traceparent', `00-${'0'.repeat(32)}-00f067aa0ba902b7-01`], undefined],
  [['traceparent', 'hello', 'tracestate', 'a=1'], undefined],
])('the headers %j name the span %s', (headers, context) => {
  expect(readTrace(new HeaderList(headers))).toBe(context);
});

test.each([
  ['/a', '/a', undefined],
  ['/a;jsessionid=secret/b?', '/a;jsessionid=REDACTED/b', undefined],
  ['/a?key=se=cret&secret&c2VjcmV0==&{"secret":"a=b"}', '/a', 'key=REDACTED&REDACTED&REDACTED&REDACTED'],
])('%s loses its values', (target, path, query) => {
  expect(redactTarget(target)).toEqual({ path, query });
});

const tally = () =>
  new Tally({ name: 'n', help: '', subject: 's', outcomes: ['good', 'bad'], duration: { name: 'd', help: '' } });

test('a duration counts in its own bucket and every longer one', () => {
  const calls = tally();
  for (const durationMs of [5, 6, 1e6]) calls.record('a', 'bad', durationMs);
  const [counter, histogram] = calls.metrics();
  expect(counter.samples).toEqual({ '{s="a",outcome="good"}': 0, '{s="a",outcome="bad"}': 3 });
  expect(histogram.samples).toMatchObject({
    '_bucket{s="a",le="0.0025"}': 0,
    '_bucket{s="a",le="0.005"}': 1,
    '_bucket{s="a",le="120"}': 2,
    '_bucket{s="a",le="+Inf"}': 3,
    '_sum{s="a"}': 1000.011,
    '_count{s="a"}': 3,
  });
});

test('subjects beyond the limit share one series', () => {
  const calls = tally();
  for (let n = 0; n < 2010; n++) calls.record(String(n), 'good');
  expect(calls.metrics()[0].samples['{s="(other)",outcome="good"}']).toBe(10);
});

test("processes' figures are added up, unless they say otherwise", () => {
  const of = (value) => [single('counter', 'a', '', value), { ...single('gauge', 'b', '', value), merge: 'min' }];
  expect(mergeMetrics([...of(2), ...of(3)]).map(({ samples }) => samples[''])).toEqual([5, 2]);
});
