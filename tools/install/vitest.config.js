import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

export default defineConfig({
  test: {
    include: ['tools/install/*.test.ts'],
    // One step may install and build the whole repository.
    testTimeout: 20 * MINUTE,
    hookTimeout: 20 * MINUTE,
    fileParallelism: false,
    reporters: 'verbose',
  },
});
