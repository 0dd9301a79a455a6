const LEADING_SPACE = /^[ \t\f]+/;
const SEPARATOR = /^[ \t\f]*[=:]?[ \t\f]*/;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|(.))/gs;
const CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Reads a Java `.properties` file. Throws a `SyntaxError` that names the line of a malformed `\u` escape. */
export function parseProperties(text: string): Map<string, string> {
  const properties = new Map<string, string>();
  for (const [entry, line] of entries(text)) {
    const end = keyLength(entry);
    properties.set(decode(entry.slice(0, end), line), decode(entry.slice(end).replace(SEPARATOR, ''), line));
  }
  return properties;
}

/** Each entry with its continuation lines joined, and the line on which it ends. */
function* entries(text: string): Generator<[entry: string, line: number]> {
  const lines = text.replace(/^\ufeff/, '').split(/\r\n?|\n/);
  let entry = '';
  for (const [index, raw] of lines.entries()) {
    const line = raw.replace(LEADING_SPACE, '');
    if (entry === '' && /^[#!]/.test(line)) continue;
    const continues = endsInLoneBackslash(line);
    entry += continues ? line.slice(0, -1) : line;
    if (entry === '' || (continues && index < lines.length - 1)) continue;
    yield [entry, index + 1];
    entry = '';
  }
}

function endsInLoneBackslash(line: string): boolean {
  let count = 0;
  while (line[line.length - 1 - count] === '\\') count++;
  return count % 2 === 1;
}

function keyLength(entry: string): number {
  let end = 0;
  while (end < entry.length && !'=: \t\f'.includes(entry.charAt(end))) end += entry[end] === '\\' ? 2 : 1;
  return end;
}

function decode(text: string, line: number): string {
  return text.replace(ESCAPE, (_, code: string | undefined, character: string) => {
    if (code !== undefined) return String.fromCharCode(Number.parseInt(code, 16));
    if (character === 'u') throw new SyntaxError(`line ${line}: \\u needs four hex digits; write \\\\ for a backslash`);
    return CONTROLS[character] ?? character;
  });
}
