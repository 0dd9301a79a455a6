import { valueText } from '@ganglion/worker';
import { compare, containing, type Expected, Matcher, pairs, show } from '../compare.ts';
import { bodyText, oneLine } from '../content.ts';
import type { Call, Check, Content, Outcome, Statement } from '../suite.ts';
import type { Entry } from './entry.ts';
import { expected } from './values.ts';

export const CALL_KEYS = ['endpoint', 'method', 'url', 'headers', 'body'] as const;
export const STATEMENT_KEYS = ['sql', 'parameters'] as const;
type Fields<Keys extends readonly string[]> = Partial<Record<Keys[number], Entry>>;
type CallFields = Fields<typeof CALL_KEYS>;

/** One thing that is expected of a reply or a call. */
interface Comparison<T> {
  readonly entry: Entry;
  readonly subject: string;
  differences(actual: T): string[];
}

function comparison<T>(
  entry: Entry | undefined,
  read: (actual: T) => string | undefined,
  subject: string = entry?.name ?? '',
  parse: (entry: Entry) => Expected = expected,
): Comparison<T>[] {
  if (!entry) return [];
  const wanted = parse(entry);
  return [{ entry, subject, differences: (actual) => compare(wanted, read(actual)) }];
}

function each<T>(
  map: Entry | undefined,
  noun: string,
  read: (actual: T, name: string) => string | undefined,
): Comparison<T>[] {
  return (map?.members() ?? []).flatMap((member) =>
    comparison(member, (actual: T) => read(actual, member.name), `${noun} ${member.name}`),
  );
}

function ofContent<T>({ headers, body }: CallFields, pick: (actual: T) => Content): Comparison<T>[] {
  return [
    ...each<T>(headers, 'header', (actual, name) => pick(actual).headers.get(name)),
    ...comparison<T>(
      body,
      (actual) => bodyText(pick(actual)),
      'body',
      (entry) => expected(entry) ?? '',
    ),
  ];
}

/** In a URL, `*` stands for any text. */
function urlPattern(entry: Entry): Expected {
  if (entry.tag) return expected(entry);
  const written = entry.text();
  const pattern = new RegExp(`^${written.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);
  return new Matcher(show(written), (url) => pattern.test(url));
}

/** Says how a call differs from the one that is described. */
export function callComparer(fields: CallFields): (call: Call) => string[] {
  return comparer([
    ...comparison<Call>(fields.endpoint, (call) => call.endpoint),
    ...comparison<Call>(
      fields.method,
      (call) => call.method,
      'method',
      (entry) => entry.text().toUpperCase(),
    ),
    ...comparison<Call>(fields.url, (call) => call.url, 'url', urlPattern),
    ...ofContent<Call>(fields, (call) => call),
  ]);
}

/** Says how a statement differs from the one that is described. A part of its SQL will do. */
export function statementComparer({
  sql,
  parameters,
}: Fields<typeof STATEMENT_KEYS>): (statement: Statement) => string[] {
  // A database's parameters are bound as text, so 7 stands for "7".
  const asTexts = (list: Entry): Expected =>
    list.list().map((item) => (item.tag || item.kind === 'null' ? expected(item) : item.text()));
  return comparer([
    ...comparison<Statement>(sql, (made) => made.sql, 'sql', partOfLine),
    ...comparison<Statement>(parameters, (made) => JSON.stringify(made.parameters), 'parameters', asTexts),
  ]);
}

function comparer<T>(comparisons: readonly Comparison<T>[]): (actual: T) => string[] {
  return (actual) => comparisons.flatMap((each) => each.differences(actual).map((line) => `${each.subject}: ${line}`));
}

function partOfLine(entry: Entry): Expected {
  return entry.tag ? expected(entry) : containing(oneLine(entry.text()));
}

/** All that was made, and in this order. */
function inOrder<T>(
  noun: string,
  comparers: readonly ((made: T) => string[])[],
  all: readonly T[],
  describe: (made: T) => string,
): string[] {
  return pairs(comparers, all).flatMap(([differences, made], index) => {
    const name = `${noun} ${index + 1}`;
    if (!made) return [`${name} was not made`];
    return differences?.(made).map((line) => `${name}, ${line}`) ?? [`${name} was not expected: ${describe(made)}`];
  });
}

function ofCalls(entry: Entry): Comparison<Outcome> {
  const comparers = entry.list().map((item) => callComparer(item.fields([], CALL_KEYS)));
  const differences = ({ calls }: Outcome): string[] =>
    inOrder('call', comparers, calls, ({ method, url }) => `${method} ${url}`);
  return { entry, subject: 'calls', differences };
}

function ofStatements(entry: Entry): Comparison<Outcome> {
  const comparers = entry.list().map((item) => statementComparer(item.fields([], STATEMENT_KEYS)));
  const differences = ({ statements }: Outcome): string[] =>
    inOrder('statement', comparers, statements, ({ sql }) => sql);
  return { entry, subject: 'statements', differences };
}

function ofLog(entry: Entry, isWanted: boolean): Comparison<Outcome> {
  const wanted = partOfLine(entry);
  const differences = ({ logs }: Outcome): string[] => {
    const found = logs.find((line) => compare(wanted, oneLine(line)).length === 0);
    if (isWanted) return found === undefined ? [`expected a line with ${show(wanted)}`] : [];
    return found === undefined ? [] : [`expected no line with ${show(wanted)}, got ${show(found)}`];
  };
  return { entry, subject: 'logs', differences };
}

function ofExpression(entry: Entry): Check {
  const wanted = expected(entry);
  const { at, name } = entry;
  return { at, subject: name, expression: name, differences: (_, value) => compare(wanted, value) };
}

export function readChecks(entry: Entry): Check[] {
  const keys = [
    'status',
    'headers',
    'body',
    'calls',
    'statements',
    'logs',
    'notLogs',
    'properties',
    'variables',
    'expressions',
  ] as const;
  const fields = entry.fields([], keys);
  const comparisons = [
    ...comparison<Outcome>(fields.status, ({ reply }) => String(reply.status)),
    ...ofContent<Outcome>(fields, ({ reply }) => reply),
    ...(fields.calls ? [ofCalls(fields.calls)] : []),
    ...(fields.statements ? [ofStatements(fields.statements)] : []),
    ...(fields.logs?.list() ?? []).map((line) => ofLog(line, true)),
    ...(fields.notLogs?.list() ?? []).map((line) => ofLog(line, false)),
    ...each<Outcome>(fields.properties, 'property', ({ message }, name) => valueText(message?.properties.get(name))),
    ...each<Outcome>(fields.variables, 'variable', ({ message }, name) => valueText(message?.variables.get(name))),
  ];
  const checks = [
    ...comparisons.map(({ entry: { at }, subject, differences }) => ({ at, subject, differences })),
    ...(fields.expressions?.members() ?? []).map(ofExpression),
  ];
  return checks.length > 0 ? checks : entry.refuse('it checks nothing');
}
