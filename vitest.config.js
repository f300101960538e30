import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const all = ['{packages,apps}/*/test/**/*.test.ts', 'tools/test/*.test.ts'];

/** The longest sweeps, which `npm run test:sweeps` runs and `npm test` leaves out. */
const sweeps = [
  'packages/device-webgpu/test/{conformance,filters}.test.ts',
  'packages/mpi/test/conformance.test.ts',
  'apps/cli/test/mpi.test.ts',
  'apps/viewer/test/{corpus,looking,opening,pipeline}.test.ts',
];

/** What every run of tests has in common. */
export const common = {
  // Tests import other packages by name and get their source, so most need no build.
  ssr: { resolve: { conditions: ['@meshwright/source', 'node'] } },
  test: {
    setupFiles: ['tools/testing/src/seed.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: Math.max(2, availableParallelism() - 1),
    silent: 'passed-only',
  },
};

const project = (name, include, exclude) => ({
  ...common,
  test: { ...common.test, name, include, exclude },
});

export default defineConfig({
  test: { projects: [project('main', all, sweeps), project('sweeps', sweeps, [])] },
});
