import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { runTests } from '../testing/flow-tests.ts';

const CONFIGS = fileURLToPath(new URL('../../../configs/', import.meta.url));
const folders = readdirSync(CONFIGS, { withFileTypes: true }).filter((entry) => entry.isDirectory());

it.each(folders.map(({ name }) => name))('configs/%s has tests, and they pass', async (name) => {
  const { status, output } = await runTests(CONFIGS + name);
  expect(status, output).toBe(0);
});
