import { readFileSync } from 'node:fs';
import { cliPage } from './cli.ts';
import { mediatorsPage } from './mediators.ts';
import { withSwitches } from './switches.ts';

export const DOCS = new URL('../../../docs/', import.meta.url);

/** What the generated pages in `DOCS` should hold, by name. */
export function generatedPages(): Record<string, string> {
  return {
    'cli.md': cliPage(),
    'compatibility.md': withSwitches(readFileSync(new URL('compatibility.md', DOCS), 'utf8')),
    'mediators.md': mediatorsPage(),
  };
}
