import { createRequire } from 'node:module';
import { posix } from 'node:path';
import type * as Fflate from 'fflate';
import { describeError } from '../../telemetry/index.ts';
import type { Files } from '../files.ts';
import { type Limits, theLimit } from '../limits.ts';
import type { Problems } from '../problems.ts';

export const ARCHIVE = /\.car$/i;

/** Connectors and Java libraries: large, and of no use without a JVM. */
export const JAVA_ARCHIVE = /\.(zip|jar)$/i;

/** An archive may carry the archives that it depends on. */
const MAX_NESTING = 4;

/** Replaces each `.car` archive by a folder of the same name. Nothing is written to disk. */
export function openArchives(files: Files, limits: Limits, problems: Problems): Map<string, Buffer> {
  const opened = new Map<string, Buffer>();
  const used = { bytes: 0, files: 0 };

  function admit({ name, size, originalSize }: Fflate.UnzipFileInfo): boolean {
    if (/^([/\\]|[a-z]:)|(^|[/\\])\.\.([/\\]|$)/i.test(name)) throw new Error(`its entry "${name}" points outside it`);
    if (/[/\\]$|^__MACOSX/.test(name) || JAVA_ARCHIVE.test(name)) return false;
    // An entry is inflated into a buffer of its declared size, so a false size cannot take more memory.
    used.bytes += Math.max(size, originalSize);
    if (used.bytes > limits.projectBytes)
      throw new Error(`it unpacks to more than ${theLimit(limits, 'projectBytes')}`);
    if (++used.files > limits.projectFiles)
      throw new Error(`it has more files than ${theLimit(limits, 'projectFiles')}`);
    return true;
  }

  function open(name: string, bytes: Buffer, depth: number): void {
    if (!ARCHIVE.test(name)) return void opened.set(name, bytes);
    const { unzipSync }: typeof Fflate = createRequire(import.meta.url)('fflate');
    try {
      if (depth > MAX_NESTING) throw new Error(`it lies within more than ${MAX_NESTING} others`);
      for (const [entry, content] of Object.entries(unzipSync(bytes, { filter: admit }))) {
        open(posix.join(name, entry.replaceAll('\\', '/')), Buffer.from(content), depth + 1);
      }
    } catch (error) {
      problems.report('error', name, 'invalid-archive', `the archive cannot be opened: ${describeError(error)}`);
    }
  }

  for (const [name, bytes] of files) open(name, bytes, 0);
  return opened;
}
