import { JsonNumber, parseJson } from '@ganglion/shared/json';
import type { XmlNode } from '@ganglion/shared/xml';
import { childrenOf } from '@ganglion/shared/xml';
import { remembering } from '../../../expressions/index.ts';
import { epochDay, MS_PER_DAY, MS_PER_MINUTE } from '../../../java/dates/calendar.ts';
import { dateTimeAt } from '../../../java/dates/date-time.ts';
import { compileDateTimePattern } from '../../../java/index.ts';
import { numberOf, parseNumber, toWhole } from '../decimal.ts';
import { FreeMarkerError } from '../error.ts';
import type { Run } from '../run.ts';
import {
  asBoolean,
  asCallable,
  asHash,
  asInteger,
  asNumber,
  asSequence,
  asText,
  compare,
  Escaped,
  entriesOf,
  expected,
  isHash,
  isMissing,
  isText,
  Nodes,
  tryEquals,
  type Value,
} from '../values.ts';
import { TEXT_BUILT_INS } from './text.ts';

export type BuiltIn = (value: Value, args: readonly Value[], run: Run) => Value;

const collator = new Intl.Collator('en-US');
const order = (a: Value, b: Value): number => (isText(a) ? collator.compare(asText(a), asText(b)) : compare(a, b));
const indexIn = (items: Value, item: Value): number => asSequence(items).findIndex((each) => tryEquals(each, item));
const passes = (test: Value) => (item: Value) => asBoolean(asCallable(test)([item]));
const extreme =
  (sign: number): BuiltIn =>
  (value) =>
    asSequence(value).reduce<Value>(
      (best, item) => (isMissing(best) || sign * compare(item, best) > 0 ? item : best),
      undefined,
    );

const SEQUENCES: Readonly<Record<string, BuiltIn>> = {
  size: (value) => numberOf((isHash(value) ? entriesOf(value) : asSequence(value)).length),
  first: (value) => asSequence(value)[0],
  last: (value) => asSequence(value).at(-1),
  sequence: (value) => asSequence(value),
  reverse: (value) => asSequence(value).toReversed(),
  sort: (value) => asSequence(value).toSorted(order),
  sort_by(value, [key]) {
    const path = (Array.isArray(key) ? key : [key]).map(asText);
    const keyOf = (item: Value): Value => path.reduce((holder, name) => asHash(holder).get(name), item);
    return asSequence(value).toSorted((a, b) => order(keyOf(a), keyOf(b)));
  },
  join(value, [separator, whenEmpty, suffix], run) {
    const items = asSequence(value).filter((item) => !isMissing(item));
    if (items.length === 0) return whenEmpty ?? '';
    return items.map((item) => run.print(item)).join(asText(separator)) + asText(suffix ?? '');
  },
  seq_contains: (value, [item]) => indexIn(value, item) >= 0,
  seq_index_of: (value, [item]) => numberOf(indexIn(value, item)),
  filter: (value, [test]) => asSequence(value).filter(passes(test)),
  map: (value, [change]) => asSequence(value).map((item) => asCallable(change)([item])),
  chunk(value, [length, filler]) {
    const [items, size] = [asSequence(value), asInteger(length)];
    if (size < 1) throw new FreeMarkerError('?chunk needs a size of at least 1');
    return Array.from({ length: Math.ceil(items.length / size) }, (_, row) => {
      const chunk = items.slice(row * size, (row + 1) * size);
      return filler === undefined ? chunk : Array.from({ length: size }, (_, index) => chunk[index] ?? filler);
    });
  },
  min: extreme(-1),
  max: extreme(1),
  keys: (value) => entriesOf(value).map(([key]) => key),
  values: (value) => entriesOf(value).map(([, item]) => item),
};

const datePattern = remembering(compileDateTimePattern);

/** Reads text by a pattern, or else as ISO 8601. A time without a zone is in the template's. */
const toDate: BuiltIn = (value, [pattern], { settings }) => {
  if (value instanceof Date) return value;
  const text = asText(value);
  const format = asText(pattern ?? settings.datetime_format ?? 'iso');
  const iso = text.includes('T')
    ? `yyyy-MM-dd'T'HH:mm[:ss][.${'S'.repeat(/\.(\d+)/.exec(text)?.[1]?.length ?? 1)}][XXX]`
    : 'yyyy-MM-dd';
  const { date, time, zone } = datePattern(/^(iso|xs)$/.test(format) ? iso : format).parse(text);
  const { hour = 0, minute = 0, second = 0, nano = 0 } = time ?? {};
  const wall = (date ? epochDay(date) * MS_PER_DAY : 0) + Date.UTC(1970, 0, 1, hour, minute, second, nano / 1e6);
  const offsetAt = (instant: number): number =>
    (zone ?? dateTimeAt(instant, settings.time_zone).zone).offsetMinutes * MS_PER_MINUTE;
  return new Date(wall - offsetAt(wall - offsetAt(wall)));
};

const fromEpoch: BuiltIn = (value) => new Date(asInteger(value));
const asDate = (value: Value): Date => (value instanceof Date ? value : expected('a date', value));

const SCALARS: Readonly<Record<string, BuiltIn>> = {
  c: (value, _, run) => run.print(value, 'c'),
  string(value, [format, otherwise], run) {
    if (otherwise !== undefined) return asBoolean(value) ? format : otherwise;
    return value instanceof Escaped ? value : run.print(value, format === undefined ? undefined : asText(format));
  },
  number: (value) => (value instanceof JsonNumber ? value : parseNumber(asText(value))),
  boolean(value, _, run) {
    const text = run.print(value, 'c');
    return text === 'true' || (text === 'false' ? false : expected('"true" or "false"', value));
  },
  eval_json: (value, _, { environment }) => parseJson(asText(value), { maxDepth: environment.limits.depth }),
  abs: (value) => new JsonNumber(asNumber(value).text.replace(/^-/, '')),
  int: (value) => toWhole(asNumber(value), 'int'),
  long: (value) => (value instanceof Date ? numberOf(value.getTime()) : toWhole(asNumber(value), 'int')),
  double: asNumber,
  floor: (value) => toWhole(asNumber(value), 'floor'),
  ceiling: (value) => toWhole(asNumber(value), 'ceiling'),
  round: (value) => toWhole(asNumber(value), 'round'),
  date: toDate,
  time: toDate,
  datetime: toDate,
  number_to_date: fromEpoch,
  number_to_datetime: fromEpoch,
  iso_utc: (value) => asDate(value).toISOString().replace(/\.\d+/, ''),
  iso_utc_ms: (value) => asDate(value).toISOString(),
  iso_local: (value, _, run) => run.print(asDate(value), "yyyy-MM-dd'T'HH:mm:ssXXX"),
  is_string: isText,
  is_number: (value) => value instanceof JsonNumber,
  is_boolean: (value) => typeof value === 'boolean',
  is_date: (value) => value instanceof Date,
  is_date_like: (value) => value instanceof Date,
  is_sequence: (value) => Array.isArray(value) || value instanceof Nodes,
  is_enumerable: (value) => Array.isArray(value) || value instanceof Nodes,
  is_hash: (value) => isHash(value) || value instanceof Nodes,
  is_hash_ex: isHash,
  is_node: (value) => value instanceof Nodes,
};

function ofNode(read: (node: XmlNode) => Value): BuiltIn {
  return (value) => {
    const [node] = value instanceof Nodes && value.nodes.length === 1 ? value.nodes : [];
    return node ? read(node) : expected('one XML node', value);
  };
}

const NODES: Readonly<Record<string, BuiltIn>> = {
  node_name: ofNode((node) => ('local' in node ? node.local : `@${node.kind}`)),
  node_type: ofNode(({ kind }) => (kind === 'instruction' ? 'pi' : kind)),
  node_namespace: ofNode((node) => ('uri' in node ? node.uri : undefined)),
  children: ofNode((node) => new Nodes(childrenOf(node))),
  parent: ofNode(({ parent }) => parent && new Nodes([parent])),
};

/** What is made from escaped text is still escaped. */
const TEXTS = Object.entries(TEXT_BUILT_INS).map(([name, builtIn]): [string, BuiltIn] => [
  name,
  (value, args, run) => {
    const result = builtIn(run.print(value), args, run);
    return value instanceof Escaped && typeof result === 'string' ? new Escaped(result) : result;
  },
]);

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map([
  ...TEXTS,
  ...Object.entries({ ...SEQUENCES, ...SCALARS, ...NODES }),
]);

const counter = (index: Value): number => asInteger(index) + 1;

/** Built-ins of a loop variable, which depend on its place in the loop and not on its value. */
export const LOOP_BUILT_INS: ReadonlyMap<string, (index: Value, hasNext: Value, args: readonly Value[]) => Value> =
  new Map([
    ['index', (index: Value): Value => index],
    ['counter', (index) => numberOf(counter(index))],
    ['has_next', (_: Value, hasNext: Value) => hasNext],
    ['is_first', (index) => counter(index) === 1],
    ['is_last', (_, hasNext) => !hasNext],
    ['is_odd_item', (index) => counter(index) % 2 === 1],
    ['is_even_item', (index) => counter(index) % 2 === 0],
    ['item_parity', (index) => (counter(index) % 2 === 1 ? 'odd' : 'even')],
    ['item_cycle', (index: Value, _: Value, args: readonly Value[]) => args[asInteger(index) % args.length]],
  ]);

export function hasContent(value: Value): boolean {
  if (value instanceof Nodes) return value.nodes.length > 0;
  if (isHash(value)) return entriesOf(value).length > 0;
  if (Array.isArray(value)) return value.length > 0;
  return isText(value) ? asText(value) !== '' : !isMissing(value);
}
