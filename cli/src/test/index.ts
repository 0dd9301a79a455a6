import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Limits, type Location, readProject } from '@ganglion/shared/config';
import type { DialectName } from '@ganglion/shared/dialect';
import { describeError } from '@ganglion/shared/telemetry';
import { ConfigurationError } from '../server/load.ts';
import { testsAt, testsOf, YAML_TEST } from './find.ts';
import { prepare } from './prepare.ts';
import { count, describeResult, junit, summary } from './report.ts';
import { runTest } from './run.ts';
import { Mistake, type Suite, type TestResult } from './suite.ts';
import { readUnitTest } from './wso2/unit-test.ts';
import { readYamlSuite } from './yaml/suite.ts';

export interface TestOptions {
  readonly dialect: DialectName;
  readonly limits: Limits;
  readonly timeoutMs: number;
  /** Files and folders to take tests from, instead of those beside the configuration. */
  readonly tests?: readonly string[];
  /** Only the tests whose names contain this. */
  readonly filter?: string;
  readonly junit?: string;
}

export interface Terminal {
  readonly color: boolean;
  print(text: string): void;
  complain(text: string): void;
}

/** Runs each configuration's tests, and gives the exit code: 1 if one failed, 2 if any could not be found or run. */
export async function test(configs: readonly string[], options: TestOptions, terminal: Terminal): Promise<number> {
  const results: TestResult[] = [];
  let isIncomplete = false;
  for (const config of configs) {
    try {
      for await (const result of testConfiguration(config, options)) {
        if (result.at.file !== results.at(-1)?.at.file) terminal.print(result.at.file);
        terminal.print(describeResult(result, terminal.color));
        results.push(result);
      }
    } catch (error) {
      isIncomplete = true;
      terminal.complain(`ganglion: ${describeError(error)}`);
    }
  }
  if (results.length > 0) terminal.print(`\n${summary(results)}`);
  else if (!isIncomplete) terminal.complain(`ganglion: no test's name contains "${options.filter}"`);
  if (options.junit) {
    mkdirSync(dirname(options.junit), { recursive: true });
    writeFileSync(options.junit, junit(results));
  }
  if (isIncomplete || results.length === 0 || count(results, 'broken') > 0) return 2;
  return count(results, 'failed') > 0 ? 1 : 0;
}

async function* testConfiguration(config: string, options: TestOptions): AsyncGenerator<TestResult> {
  // Reading it first names a wrong path as every other command does.
  await readProject(config, options.limits, 'skip');
  const files = options.tests?.flatMap(testsAt) ?? testsOf(config);
  if (files.length === 0) throw new Error(`${config} has no tests: write a *.test.yaml or a <unit-test> file`);
  for (const file of files) {
    try {
      yield* testSuite(YAML_TEST.test(file) ? readYamlSuite(file) : readUnitTest(file), config, options);
    } catch (error) {
      yield notRun('loading', { file, line: 1, column: 1 }, error);
    }
  }
}

async function* testSuite(suite: Suite, config: string, options: TestOptions): AsyncGenerator<TestResult> {
  const { limits, filter = '', timeoutMs } = options;
  const restore = setVariables(suite.env ?? {});
  try {
    const project = await readProject(config, limits, 'skip');
    for (const each of suite.tests.filter(({ name }) => name.includes(filter))) {
      yield await prepare(each, suite, project, { dialect: suite.dialect ?? options.dialect, limits }).then(
        (prepared) => runTest(each, prepared, timeoutMs),
        (error: unknown) => (error instanceof Mistake ? notRun(each.name, each.at, error) : Promise.reject(error)),
      );
    }
  } finally {
    restore();
  }
}

/** A configuration that does not load fails its tests. A mistake in the tests themselves is another matter. */
function notRun(name: string, at: Location, error: unknown): TestResult {
  if (error instanceof ConfigurationError) {
    const failures = error.diagnostics.map((each) => ({ at: each, subject: each.code, details: [each.message] }));
    return { name, at, verdict: 'failed', failures, logs: [], durationMs: 0 };
  }
  const failure = { at: error instanceof Mistake ? error.at : at, subject: 'mistake', details: [describeError(error)] };
  return { name, at, verdict: 'broken', failures: [failure], logs: [], durationMs: 0 };
}

/** Gives the way to put the environment back. */
function setVariables(values: Readonly<Record<string, string>>): () => void {
  const before = Object.keys(values).map((name) => [name, process.env[name]] as const);
  Object.assign(process.env, values);
  return () => {
    for (const [name, value] of before) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  };
}
