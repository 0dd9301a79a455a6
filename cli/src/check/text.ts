import { styleText } from 'node:util';
import { type Diagnostic, fileText, formatDiagnostic, type Project } from '@ganglion/shared/config';
import type { Program } from '@ganglion/worker';
import { codeFrame, printable } from './frame.ts';
import { summary } from './summary.ts';

export interface Findings {
  readonly path: string;
  readonly project: Project;
  readonly outline: Program['outline'];
  readonly diagnostics: readonly Diagnostic[];
}

const COLORS = { error: 'red', warning: 'yellow' } as const;

/** Each diagnostic with the lines that it is about, then a verdict and a summary. */
export function textReport({ path, project, outline, diagnostics }: Findings, inColor: boolean): string {
  const paint = (style: 'red' | 'yellow' | 'green', text: string): string => (inColor ? styleText(style, text) : text);
  // Settings files are not among these, so no frame shows their passwords.
  const mentioned = new Set(diagnostics.map(({ file }) => file));
  const sources = [...project.files].filter(([name]) => mentioned.has(project.pathOf(name)));
  const lines = new Map(sources.map(([name, bytes]) => [project.pathOf(name), fileText(bytes).split(/\r\n?|\n/)]));
  const entries = diagnostics.map((diagnostic) => {
    const mark = (text: string): string => paint(COLORS[diagnostic.severity], text);
    const frame = codeFrame(lines.get(diagnostic.file) ?? [], diagnostic, mark);
    return `${mark(printable(formatDiagnostic(diagnostic)))}\n${frame}`.trimEnd();
  });
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const counts = `${count(errors, 'error')}, ${count(diagnostics.length - errors, 'warning')}`;
  const verdict = errors > 0 ? paint('red', 'will not run as it is') : paint('green', 'is ready to run');
  return `${[...entries, [`${path} ${verdict}: ${counts}`, ...summary(outline, diagnostics)].join('\n')].join('\n\n')}\n`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
