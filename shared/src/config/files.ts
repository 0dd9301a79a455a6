import { posix } from 'node:path';

/** Contents by name. A name is relative to the project's folder and has forward slashes. */
export type Files = ReadonlyMap<string, Buffer>;

/** The name in `Files` of a path or a `file:` URL. `from` is the file that a relative path starts at. */
export function fileName(reference: string, from: string = ''): string {
  const isUrl = /^file:/i.test(reference);
  const written = reference.replace(/^file:(\/\/(?=[/.]))?/i, '').replaceAll('\\', '/');
  const path = written.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
  const name = isUrl || path.startsWith('/') ? posix.normalize(path) : posix.join(posix.dirname(from), path);
  return name.replace(/(?<=.)\/$/, '');
}

export function isRemote(reference: string): boolean {
  return /^https?:\/\//i.test(reference);
}

const MODULE_EXTENSIONS = ['ts', 'mts', 'js', 'mjs', 'cjs'];

/** What the module that stands in for a Java class may be called, best first. It may be in any folder. */
export function moduleNames(className: string): string[] {
  const stems = new Set([className.replaceAll('.', '/'), className, className.replace(/^.*\./, '')]);
  return [...stems].flatMap((stem) => MODULE_EXTENSIONS.map((extension) => `${stem}.${extension}`));
}

/** Those of `names` that end in the path `tail`, nearest to the project's folder first. */
export function namesEndingIn(names: Iterable<string>, tail: string): string[] {
  return [...names]
    .filter((name) => name === tail || name.endsWith(`/${tail}`))
    .sort((a, b) => a.split('/').length - b.split('/').length);
}
