import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { type TestOptions, test } from '../test/index.ts';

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
