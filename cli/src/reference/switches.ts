import { readdirSync, readFileSync } from 'node:fs';
import { SWITCHES } from '@ganglion/shared/dialect';
import { table } from './markdown.ts';

const SOURCES = new URL('../../../shared/src/dialect/', import.meta.url);
const DOCUMENTED = /\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\s*(\w+):/g;
const BETWEEN_MARKERS = /(?<=<!-- switches:start -->)[\s\S]*(?=<!-- switches:end -->)/;

function docComments(): Map<string | undefined, string> {
  const source = readdirSync(SOURCES).map((name) => readFileSync(new URL(name, SOURCES), 'utf8'));
  const found = [...source.join('').matchAll(DOCUMENTED)];
  return new Map(found.map(([, text = '', name]) => [name, text.replace(/\s*\n\s*\*?\s*/g, ' ').trim()]));
}

function shown(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return value === undefined || value === ''
    ? 'none'
    : `\`${typeof value === 'object' && !(value instanceof RegExp) ? JSON.stringify(value) : value}\``;
}

/** The page, with the table of dialect switches between its markers. */
export function withSwitches(page: string): string {
  const docs = docComments();
  const rows = Object.entries(SWITCHES).map(([name, { wso2, apache }]) => {
    const doc = docs.get(name);
    if (!doc) throw new Error(`the dialect switch ${name} needs a doc comment`);
    return [doc, shown(wso2), shown(apache)];
  });
  if (!BETWEEN_MARKERS.test(page)) throw new Error('the markers for the table of switches are missing');
  return page.replace(BETWEEN_MARKERS, () => `\n${table(['Behaviour', '`wso2`', '`apache`'], rows)}\n`);
}
