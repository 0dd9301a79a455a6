import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** What runs only when it is asked for, by `--mode`. */
const APART: Record<string, string[]> = { record: ['e2e/formats/record.ts'], package: ['e2e/package/verify.ts'] };

export default defineConfig(({ mode }) => ({
  // Tests import the packages' sources; only spawned processes and threads run the build.
  ssr: { resolve: { conditions: ['ganglion-source', 'node'] } },
  test: {
    include: APART[mode] ?? ['*/src/**/*.test.ts', 'e2e/**/*.test.ts'],
    // Many tests wait for real processes, so even two cores run three files at once.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    testTimeout: 60_000,
    expect: { poll: { timeout: 50_000 } },
    hookTimeout: 120_000,
  },
}));
