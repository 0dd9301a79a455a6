// The packed root package holds the workspaces' built files, but they are not packages there.
// This is JavaScript because it runs before the compiler is installed.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const WORKSPACE_IMPORT = /(?<=\b(?:from |import ?\(?)['"])@ganglion\/(\w+)(?:\/([\w-]+))?(?=['"])/g;

const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));

/** The fields by which the root's package.json asks for all that its workspaces need at run time. */
export function runtimeDependencies() {
  const manifests = manifestOf('.').workspaces.map(manifestOf);
  const gather = (field) =>
    manifests
      .flatMap((manifest) => Object.entries(manifest[field] ?? {}))
      .filter(([name]) => !name.startsWith('@ganglion/'))
      .sort(([a], [b]) => a.localeCompare(b));
  const fields = ['dependencies', 'peerDependencies', 'peerDependenciesMeta'];
  return Object.fromEntries(fields.map((field) => [field, Object.fromEntries(gather(field))]));
}

export function copyDependenciesToRoot() {
  const manifest = { ...manifestOf('.'), ...runtimeDependencies() };
  writeFileSync(join(ROOT, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
}

/** Makes the built files import each other by path. In a checkout, the paths lead where the names did. */
export function importByPath() {
  for (const workspace of manifestOf('.').workspaces) {
    const dist = join(ROOT, workspace, 'dist');
    const files = readdirSync(dist, { recursive: true }).filter((name) => /\.(js|d\.ts)$/.test(name));
    for (const file of files.map((name) => join(dist, name))) {
      const before = readFileSync(file, 'utf8');
      const after = before.replace(WORKSPACE_IMPORT, (_, name, area = '') =>
        relative(dirname(file), join(ROOT, name, 'dist', area, 'index.js')).replaceAll(sep, '/'),
      );
      if (after !== before) writeFileSync(file, after);
    }
  }
}
