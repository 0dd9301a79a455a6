import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests import the packages' sources; only spawned processes and threads run the build.
  ssr: { resolve: { conditions: ['ganglion-source', 'node', 'import'] } },
  test: {
    include: ['*/src/**/*.test.ts', 'e2e/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
