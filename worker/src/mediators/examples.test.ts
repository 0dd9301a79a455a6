import { expect, test } from 'vitest';
import { deploy, flow, startBackend } from '../testing/index.ts';
import { MEDIATORS } from './index.ts';

test.each(MEDIATORS)('the reference example of $element gives its response', async ({ example }) => {
  const backend = await startBackend();
  const definitions = `${example.definitions ?? ''}${flow(example.flow)}`.replaceAll(
    'http://backend.example',
    backend.url,
  );
  const { send } = await deploy(definitions, { files: example.files });
  expect((await send(example.request)).text).toBe(example.response);
});
