import { expect, test } from 'vitest';
import { deploy, flow, startBackend, useDatabases } from '../testing/index.ts';
import { MEDIATORS } from './index.ts';

const createDatabase = useDatabases('PostgreSQL');

test.each(MEDIATORS)('the reference example of $element gives its response', async ({ example }) => {
  const backend = await startBackend();
  const definitions = `${example.definitions ?? ''}${flow(example.flow)}`.replaceAll(
    'http://backend.example',
    backend.url,
  );
  const url = example.database ? (await createDatabase(example.database)).url : '';
  const { send } = await deploy(definitions.replaceAll('jdbc:postgresql://db.example/shop', url), {
    files: example.files,
  });
  expect((await send(example.request)).text).toBe(example.response);
});
