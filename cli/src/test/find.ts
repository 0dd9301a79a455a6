import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { fileText } from '@ganglion/shared/config';

export const YAML_TEST = /\.test\.ya?ml$/i;
const UNIT_TEST = /^(?:\s|<\?[^>]*>|<!--(?:(?!-->)[\s\S])*-->)*<(?:synapse-)?unit-test[\s>/]/;
const SKIPPED = /^(?:\..*|node_modules|target)$/;

function isTest(path: string): boolean {
  return YAML_TEST.test(path) || (/\.xml$/i.test(path) && UNIT_TEST.test(fileText(readFileSync(path))));
}

function testsIn(folder: string, deep: boolean): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !SKIPPED.test(name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return deep ? testsIn(path, deep) : [];
      return isTest(path) ? [path] : [];
    })
    .sort();
}

/** A test file that was named, or those below a folder. */
export function testsAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`cannot read ${path}: no such file or directory`);
  return stats.isDirectory() ? testsIn(path, true) : [path];
}

/** A folder's tests are anywhere in it. A file's lie beside it: those named after it if there are any, else all. */
export function testsOf(config: string): string[] {
  if (statSync(config).isDirectory()) return testsIn(config, true);
  const beside = testsIn(dirname(config), false);
  const namesakes = beside.filter((path) => basename(path).startsWith(`${parse(config).name}.`));
  return namesakes.length > 0 ? namesakes : beside;
}
