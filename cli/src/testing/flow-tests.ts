import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { onTestFinished } from 'vitest';
import { type TestOptions, test } from '../test/index.ts';

/** A folder with these files, which lasts as long as the test. */
export function folderWith(files: Readonly<Record<string, string | Buffer>> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'ganglion-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** `ganglion test`, with the configuration's folder left out of what it prints. */
export async function runTests(
  config: string,
  options: Partial<TestOptions> = {},
): Promise<{ status: number; output: string }> {
  const lines: string[] = [];
  const print = (text: string): void => void lines.push(text.replaceAll(`${config}/`, ''));
  const defaults = { dialect: 'wso2', limits: DEFAULT_LIMITS, timeoutMs: 30_000 } as const;
  const status = await test([config], { ...defaults, ...options }, { color: false, print, complain: print });
  return { status, output: lines.join('\n') };
}
