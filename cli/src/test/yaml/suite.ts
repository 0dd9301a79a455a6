import { DIALECT_NAMES } from '@ganglion/shared/dialect';
import type { TransportFailure } from '@ganglion/worker';
import { callerOf, tag } from '../caller.ts';
import type { Exchange, FlowTest, Mock, StatementMock, Suite, TestRequest } from '../suite.ts';
import { CALL_KEYS, callComparer, readChecks, STATEMENT_KEYS, statementComparer } from './checks.ts';
import { Entry } from './entry.ts';
import { content, texts } from './values.ts';

const FAILURES: readonly TransportFailure[] = ['unreachable', 'connect-timeout', 'timeout', 'closed', 'garbled'];

function readMock(entry: Entry): Mock {
  const { endpoint, reply, fail, delayMs, times, ...call } = entry.fields(
    [],
    [...CALL_KEYS, 'reply', 'fail', 'delayMs', 'times'],
  );
  if (!reply === !fail) entry.refuse('give it either "reply" or "fail"');
  const differences = callComparer(call);
  const fields = reply?.fields([], ['status', 'headers', 'body']) ?? {};
  return {
    endpoint: endpoint?.text(),
    accepts: (made) => differences(made).length === 0,
    answer: fail?.oneOf(FAILURES) ?? { status: fields.status?.integer(200, 599) ?? 200, ...content(fields) },
    delayMs: delayMs?.integer(0),
    times: times?.integer(1),
  };
}

function readStatementMock(entry: Entry): StatementMock {
  const { row, count, error, ...statement } = entry.fields([], [...STATEMENT_KEYS, 'row', 'count', 'error']);
  if ([row, count, error].filter(Boolean).length > 1) entry.refuse('give it only one of "row", "count" and "error"');
  const differences = statementComparer(statement);
  const columns = row
    ?.members()
    .map((column) => [column.name, column.kind === 'null' ? undefined : column.text()] as const);
  const answer = error ? new Error(error.text()) : columns ? new Map(columns) : (count?.integer(0) ?? 0);
  return { accepts: (made) => differences(made).length === 0, answer };
}

function readDatabase(entry: Entry | undefined): FlowTest['database'] {
  return entry?.kind === 'string' ? entry.oneOf(['real'] as const) : entry?.list().map(readStatementMock);
}

function readRequest(entry: Entry): TestRequest {
  const keys = ['method', 'path', 'headers', 'body', 'https', 'inboundEndpoint'] as const;
  const fields = entry.fields([], [...keys, 'sequence', 'template', 'parameters', 'properties', 'variables']);
  const { path, sequence, template, parameters, properties, variables } = fields;
  const [target, second] = [path, sequence, template].filter((each) => each !== undefined);
  if (!target || second) return entry.refuse('give it one of "path", "sequence" and "template"');
  if (path && !path.text().startsWith('/')) path.refuse('start it with /');
  if (path) (properties ?? variables)?.refuse('only a "sequence" or a "template" can be given these');
  if (!template) parameters?.refuse('only a "template" can be given these');

  const setting = (element: string, values: Entry | undefined): string[] =>
    Object.entries(texts(values)).map(([name, value]) => tag(element, { name, value }));
  const call = template
    ? tag('call-template', { target: target.text() }, setting('with-param', parameters).join(''))
    : tag('sequence', { key: target.text() });
  return {
    method: fields.method?.text().toUpperCase() ?? (fields.body ? 'POST' : 'GET'),
    secure: fields.https?.boolean(),
    listener: fields.inboundEndpoint?.text(),
    ...content(fields),
    ...(path
      ? { url: path.text() }
      : callerOf(target.at, [...setting('property', properties), ...setting('variable', variables), call])),
  };
}

function readExchange(request: Entry, expect: Entry | undefined): Exchange {
  return { request: readRequest(request), checks: expect ? readChecks(expect) : [] };
}

function readTest(entry: Entry, common: readonly Mock[]): FlowTest {
  const { name, request, expect, steps, mocks, database, background, timeoutMs } = entry.fields(
    ['name'],
    ['request', 'expect', 'steps', 'mocks', 'database', 'background', 'timeoutMs'],
  );
  if (steps) (request ?? expect)?.refuse('move it into "steps"');
  const exchanges = steps
    ?.list()
    .map((step) => step.fields(['request'], ['expect']))
    .map((step) => readExchange(step.request, step.expect)) ?? [
    readExchange(request ?? entry.refuse('add "request"'), expect),
  ];
  if (exchanges.every(({ checks }) => checks.length === 0)) entry.refuse('add "expect"');
  return {
    name: name.text(),
    at: entry.at,
    mocks: [...(mocks?.list().map(readMock) ?? []), ...common],
    database: readDatabase(database),
    exchanges,
    background: background?.boolean(),
    timeoutMs: timeoutMs?.integer(1),
  };
}

export function readYamlSuite(file: string): Suite {
  const { tests, mocks, dialect, env, namespaces } = Entry.read(file).fields(
    ['tests'],
    ['mocks', 'dialect', 'env', 'namespaces'],
  );
  if (tests.list().length === 0) tests.refuse('add a test');
  const common = mocks?.list().map(readMock) ?? [];
  return {
    tests: tests.list().map((test) => readTest(test, common)),
    dialect: dialect?.oneOf(DIALECT_NAMES),
    env: texts(env),
    namespaces: texts(namespaces),
  };
}
