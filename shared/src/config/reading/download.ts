import { describeError } from '../../telemetry/index.ts';
import { attributeOf } from '../../xml/index.ts';
import type { Diagnostic } from '../diagnostic.ts';
import { type Files, fileName, isRemote } from '../files.ts';
import { type Limits, theLimit } from '../limits.ts';
import type { Definition } from '../text.ts';

/** Fetches what local entries name by an HTTP `src`, so that it is published with the project's own files. */
export async function downloadEntries(
  definitions: readonly Definition[],
  limits: Limits,
): Promise<{ readonly files: Files; readonly failures: readonly Diagnostic[] }> {
  const files = new Map<string, Buffer>();
  const failures: Diagnostic[] = [];
  for (const { element, locate } of definitions) {
    const url = element.local === 'localEntry' ? attributeOf(element, 'src') : undefined;
    if (!url || !isRemote(url)) continue;
    try {
      files.set(fileName(url), await download(url, limits));
    } catch (error) {
      const cause = describeError((error instanceof Error && error.cause) || error);
      const message = `<localEntry>: "src" cannot be downloaded: ${cause}`;
      failures.push({ severity: 'error', ...locate(element), code: 'missing-file', message });
    }
  }
  return { files, failures };
}

async function download(url: string, limits: Limits): Promise<Buffer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(limits.receiveMs) });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > limits.projectBytes) throw new Error(`it is larger than ${theLimit(limits, 'projectBytes')}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
