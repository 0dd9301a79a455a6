import { styleText } from 'node:util';
import { escapeText } from '@ganglion/shared/xml';
import { printable } from '../check/frame.ts';
import { tag } from './caller.ts';
import type { Failure, TestResult } from './suite.ts';

const SHOWN_LINES = 20;

function abridged(lines: readonly string[]): string[] {
  const hidden = lines.length - SHOWN_LINES;
  return [...lines.slice(0, SHOWN_LINES), ...(hidden > 0 ? [`and ${hidden} more`] : [])].map(printable);
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function describeFailure({ at, subject, details }: Failure): string[] {
  return [printable(`${at.file}:${at.line}:${at.column} ${subject}`), ...indented(abridged(details))];
}

/** A line for a test that passed. For any other, also what differed and what the flow logged. */
export function describeResult({ name, verdict, failures, logs }: TestResult, color: boolean): string {
  const [mark, style] = verdict === 'passed' ? (['✓', 'green'] as const) : (['✗', 'red'] as const);
  const logged = verdict === 'failed' && logs.length > 0 ? ['logged', ...indented(abridged(logs))] : [];
  const title = `${color ? styleText(style, mark) : mark} ${printable(name)}`;
  return indented([title, ...indented([...failures.flatMap(describeFailure), ...logged])]).join('\n');
}

export function count(results: readonly TestResult[], verdict: TestResult['verdict']): number {
  return results.filter((result) => result.verdict === verdict).length;
}

export function summary(results: readonly TestResult[]): string {
  const broken = count(results, 'broken');
  return `${count(results, 'passed')} passed, ${count(results, 'failed')} failed${broken ? `, ${broken} could not run` : ''}`;
}

/** Without the characters that XML cannot hold. */
const storable = (text: string): string => printable(text.toWellFormed()).replace(/[\uFFFE\uFFFF]/g, ' ');
const block = (lines: readonly string[]): string => escapeText(lines.map(storable).join('\n'));
const seconds = (results: readonly TestResult[]): string =>
  (results.reduce((sum, { durationMs }) => sum + durationMs, 0) / 1000).toFixed(3);

function totals(results: readonly TestResult[]): Record<string, string> {
  const [failures, errors] = [count(results, 'failed'), count(results, 'broken')];
  return { tests: `${results.length}`, failures: `${failures}`, errors: `${errors}`, time: seconds(results) };
}

function testCase(result: TestResult): string {
  const { name, at, verdict, failures, logs } = result;
  const message = storable(failures.map(({ subject, details }) => `${subject}: ${details[0]}`).join('; '));
  const problem = tag(
    verdict === 'failed' ? 'failure' : 'error',
    { message },
    block(failures.flatMap(describeFailure)),
  );
  const output = logs.length > 0 ? tag('system-out', {}, block(logs)) : '';
  const file = storable(at.file);
  const attributes = { name: storable(name), classname: file, file, line: `${at.line}`, time: seconds([result]) };
  return tag('testcase', attributes, (verdict === 'passed' ? '' : problem) + output);
}

/** The results as JUnit XML, with a suite for each file. */
export function junit(results: readonly TestResult[]): string {
  const onLines = (elements: readonly string[]): string => `\n${elements.join('\n')}\n`;
  const suites = [...new Set(results.map(({ at }) => at.file))].map((file) => {
    const own = results.filter(({ at }) => at.file === file);
    return tag('testsuite', { name: storable(file), ...totals(own) }, onLines(own.map(testCase)));
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('testsuites', totals(results), onLines(suites))}\n`;
}
