import { defaultClientConditions, defineConfig } from 'vite';

/** These let the page share memory between threads. */
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  resolve: { conditions: ['@meshwright/source', ...defaultClientConditions] },
  worker: { format: 'es' },
  build: { target: 'es2022', chunkSizeWarningLimit: 1000, license: { fileName: 'licenses.txt' } },
  server: { headers },
  preview: { headers },
});
