export const GENERATED = '<!-- `npm run docs` writes this from the declarations. Edit those instead. -->';

/** Keeps `<name>` visible outside code spans, where Markdown would take it for HTML. */
export function prose(text: string): string {
  return text.replace(/`[^`]*`|</g, (part) => (part === '<' ? '&lt;' : part));
}

export function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => prose(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(heads), `|${'---|'.repeat(heads.length)}`, ...rows.map(line)].join('\n');
}

/** Undoes the indentation that a literal has from the source around it. */
export function codeBlock(language: string, text: string): string {
  const [first = '', ...rest] = text.trimEnd().split('\n');
  const indents = rest.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const body = [first, ...rest.map((line) => line.slice(Math.min(...indents)))].join('\n').trim();
  return `\`\`\`${language}\n${body}\n\`\`\``;
}

export function page(...blocks: readonly (string | undefined)[]): string {
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
