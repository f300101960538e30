// The unit tests that are repeated on Node 24: those of the packages and the command, less the slowest.
import { defineConfig } from 'vitest/config';
import { common as base } from '../vitest.config.js';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    name: `Node ${process.versions.node}`,
    include: ['{packages/*,apps/cli}/test/**/*.test.ts'],
    exclude: [
      '**/*{any-cut,corpus,fuzz}*.test.ts',
      'packages/device-webgpu/test/{arithmetic,conformance,filters}.test.ts',
      'packages/mpi/test/binding.test.ts',
      'apps/cli/test/mpi.test.ts',
    ],
    setupFiles: [...base.test.setupFiles, 'tools/testing/src/node-version.ts'],
    provide: { nodeMajor: 24 },
  },
});
