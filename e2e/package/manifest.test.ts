import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runtimeDependencies } from '../../scripts/workspaces.js';
import { ROOT } from '../support/processes.ts';

it('the root package depends on exactly what its workspaces do', () => {
  const { dependencies, peerDependencies, peerDependenciesMeta } = JSON.parse(
    readFileSync(join(ROOT, 'package.json'), 'utf8'),
  );
  expect({ dependencies, peerDependencies, peerDependenciesMeta }, 'run: npm run dependencies').toEqual(
    runtimeDependencies(),
  );
});
