import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '@ganglion/shared/testing';
import { expect, it } from 'vitest';
import { runTests } from '../testing/flow-tests.ts';
import { init } from './index.ts';

it('writes a project whose tests pass', async () => {
  const folder = join(folderWith(), 'new/my shop');
  expect(init(folder)).toContain(`ganglion test "${folder}"`);
  expect(await runTests(folder)).toEqual({ status: 0, output: expect.stringContaining('3 passed, 0 failed') });
});

it('writes nothing if one of its names is taken', () => {
  const folder = folderWith({ 'synapse.xml': 'mine' });
  expect(() => init(folder)).toThrow('synapse.xml already exists, so nothing was written');
  expect(readdirSync(folder)).toEqual(['synapse.xml']);
  expect(readFileSync(join(folder, 'synapse.xml'), 'utf8')).toBe('mine');
});

it('says why a folder cannot be made', () => {
  const folder = join(folderWith({ file: '' }), 'file/shop');
  expect(() => init(folder)).toThrow(`cannot write a project in ${folder}: not a directory`);
});
