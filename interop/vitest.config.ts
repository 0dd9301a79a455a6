import { defineConfig } from 'vitest/config';
import root from '../vitest.config.ts';

export default defineConfig((environment) => {
  const base = root(environment);
  return {
    ...base,
    test: {
      ...base.test,
      include: ['interop/*.test.ts'],
      globalSetup: 'interop/support/libraries.ts',
      reporters: 'verbose',
      fileParallelism: false,
    },
  };
});
