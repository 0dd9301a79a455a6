import type { Location } from '@ganglion/shared/config';

const WIDTH = 110;
const LEAD = 40;

/** The line of a place between its neighbours, with a mark under the name that starts there. */
export function codeFrame(
  lines: readonly string[],
  { line, column }: Location,
  mark: (text: string) => string,
): string {
  const marked = lines[line - 1];
  if (marked === undefined) return '';
  const start = column > WIDTH - LEAD ? column - 1 - LEAD : 0;
  const gutter = String(line + 1).length;
  const row = (number: number): string[] => {
    const text = lines[number - 1];
    if (!text?.trim() && number !== line) return [];
    return [`  ${String(number).padStart(gutter)} | ${excerpt(text ?? '', start)}`.trimEnd()];
  };
  const name = /^<?[\w:.-]+/.exec(marked.slice(column - 1))?.[0] ?? ' ';
  const indent = ' '.repeat(excerpt(marked.slice(0, column - 1), start).length);
  const pointer = `  ${' '.repeat(gutter)} | ${indent}${mark('^'.repeat(name.length))}`;
  return [...row(line - 1), ...row(line), pointer, ...row(line + 1)].join('\n');
}

function excerpt(text: string, start: number): string {
  const shown = printable(text.slice(start, start + WIDTH).replaceAll('\t', '  '));
  return `${start > 0 ? '…' : ''}${shown}${text.length > start + WIDTH ? '…' : ''}`;
}

/** A file's control characters must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
