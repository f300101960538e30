import { defaultClientConditions, defineConfig } from 'vite';
import { licenses } from './licenses.js';

/** These let the page share memory between threads. */
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

// The library loads modules on demand for the sake of apps that, unlike this one, use few of them.
const rolldownOptions = { checks: { ineffectiveDynamicImport: false } };
const { forPage, forWorker } = licenses();

export default defineConfig({
  base: './',
  resolve: { conditions: ['@meshwright/source', ...defaultClientConditions] },
  plugins: [forPage],
  worker: { format: 'es', plugins: () => [forWorker], rolldownOptions },
  build: { target: 'es2022', chunkSizeWarningLimit: 1000 },
  server: { headers },
  preview: { headers },
});
