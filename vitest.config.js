import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests import other packages by name and get their source, so most need no build.
  ssr: { resolve: { conditions: ['@meshwright/source', 'node'] } },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'tools/test/*.test.ts'],
    setupFiles: ['tools/testing/src/seed.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
