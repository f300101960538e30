// The build of every package, run from the package's own folder.
import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

const { name, exports, dependencies = {} } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The source files behind a package's `exports`. */
function sourcesOf(conditions) {
  if ('@meshwright/source' in conditions) return [conditions['@meshwright/source']];
  return Object.values(conditions).flatMap(sourcesOf);
}
const entries = exports ? sourcesOf(exports) : ['src/index.ts'];

// These stay one module per file. Defining a filter is a call, which an app's bundler must keep if it
// keeps the module; and esbuild loses an `export *` of another package from a file that is no entry.
const keepsModules = [
  '@meshwright/cell-math',
  '@meshwright/engine',
  '@meshwright/filters',
  '@meshwright/flow',
  '@meshwright/locators',
  '@meshwright/sources',
  '@meshwright/tessellation',
  '@meshwright/worklet',
  'meshwright',
].includes(name);

// Bundled declarations lose their references to global types, such as `GPUDevice`.
const banner = '@webgpu/types' in dependencies ? '/// <reference types="@webgpu/types" />' : '';

export default defineConfig({
  entry: keepsModules ? ['src/**/*.ts'] : entries,
  bundle: !keepsModules,
  format: 'esm',
  target: 'es2022',
  removeNodeProtocol: false,
  sourcemap: true,
  clean: true,
  // Declarations are checked against the built declarations of the package's dependencies.
  dts: exports && { entry: entries, banner, compilerOptions: { customConditions: [] } },
});
