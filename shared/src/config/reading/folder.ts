import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, posix, relative, resolve, sep } from 'node:path';
import { type Limits, theLimit } from '../limits.ts';
import { type Problems, ProjectError } from '../problems.ts';
import { JAVA_ARCHIVE } from './archive.ts';

/** Other tools' folders and what builds leave behind, which holds second copies of the artifacts. */
const SKIPPED = /(^|\/)(\.[^/]*|node_modules|src\/test)$|^repository\/(components|logs|tenants)$/;
const BUILD_OUTPUT = new Set(['target', 'tmp']);

/** Reads files from a project's folder, and from nowhere else. */
export class Folder {
  readonly files = new Map<string, Buffer>();
  readonly visited = new Set<string>();
  private readonly root: string;
  private bytes = 0;
  private entries = 0;

  constructor(
    path: string,
    private readonly limits: Limits,
    private readonly problems: Problems,
  ) {
    this.root = realpathSync(path);
    this.visited.add(this.root);
  }

  /** Reads the file of that name, if there is one. */
  take(name: string): void {
    const path = this.files.has(name) ? undefined : this.locate(name, (stats) => stats.isFile());
    if (path) this.read(name, path);
  }

  /** Reads the files below a folder that `wanted` picks. */
  takeAll(folder: string, wanted: (name: string) => boolean, above: readonly string[] = []): void {
    const path = this.locate(folder, (stats) => stats.isDirectory());
    if (!path || above.includes(path)) return;
    this.visited.add(path);
    const entries = readdirSync(path, { withFileTypes: true });
    this.entries += entries.length;
    if (this.entries > this.limits.projectFiles) throw this.tooLarge('projectFiles');
    const isBuilt = entries.some(({ name }) => name === 'pom.xml' || name === 'wso2');
    for (const entry of entries) {
      const name = posix.join(folder, entry.name);
      if (SKIPPED.test(name) || JAVA_ARCHIVE.test(name) || (isBuilt && BUILD_OUTPUT.has(entry.name))) continue;
      if (entry.isSymbolicLink() && !this.locate(name, () => true)) {
        const message =
          "this link does not lead to a file in the project's folder, so it is not read; copy the file here";
        this.problems.report(wanted(name) ? 'error' : 'warning', name, 'outside-project', message);
      }
      if (!entry.isFile()) this.takeAll(name, wanted, [...above, path]);
      if (!entry.isDirectory() && wanted(name)) this.take(name);
    }
  }

  read(name: string, path: string): void {
    this.bytes += statSync(path).size;
    if (this.bytes > this.limits.projectBytes) throw this.tooLarge('projectBytes');
    this.files.set(name, readFileSync(path));
    this.visited.add(dirname(path));
  }

  /** As upstream, a name may also start at the working folder. Either way it has to end inside the project's. */
  private locate(name: string, fits: (stats: Stats) => boolean): string | undefined {
    for (const start of [this.root, '.']) {
      const path = realPath(resolve(start, name));
      if (path && this.holds(path) && fits(statSync(path))) return path;
    }
    return undefined;
  }

  private holds(path: string): boolean {
    const way = relative(this.root, path);
    return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
  }

  private tooLarge(limit: 'projectBytes' | 'projectFiles'): ProjectError {
    const folder = this.problems.pathOf('.');
    return new ProjectError(`${folder} holds more than ${theLimit(this.limits, limit)}; is it the project's folder?`);
  }
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
