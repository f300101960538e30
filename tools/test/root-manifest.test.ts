import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { rootProblems } from '../root-manifest.js';

const gpu = {
  peerDependencies: { dawn: '^1' },
  peerDependenciesMeta: { dawn: { optional: true } },
};

const inStep = {
  '.': {
    version: '1.2.3',
    exports: { '.': { default: './packages/meshwright/dist/index.js' } },
    dependencies: { commander: '^14' },
    bundleDependencies: ['gpu', 'types', 'viewer'],
    ...gpu,
  },
  'apps/cli': {
    name: '@meshwright/cli',
    dependencies: { commander: '^14', meshwright: '1.2.3' },
    optionalDependencies: { viewer: '1.2.3' },
  },
  'apps/viewer': { name: 'viewer' },
  'packages/meshwright': {
    name: 'meshwright',
    version: '1.2.3',
    exports: { '.': { '@meshwright/source': './src/index.ts', default: './dist/index.js' } },
    dependencies: { gpu: '1.0.0' },
  },
  'packages/gpu': { name: 'gpu', dependencies: { types: '1.0.0', acorn: '^8' }, ...gpu },
  'packages/types': { name: 'types' },
  'packages/adapter': { name: 'adapter', peerDependencies: { three: '*' } },
};

test.for([
  ['.', {}, []],
  ['packages/meshwright', { version: '1.2.4' }, ['version']],
  ['packages/meshwright', { exports: { '.': './dist/node.js' } }, ['exports']],
  ['apps/cli', { dependencies: { commander: '^15', meshwright: '1.2.3' } }, ['dependencies']],
  ['apps/cli', { optionalDependencies: {} }, ['bundleDependencies']],
  [
    'packages/types',
    { dependencies: { adapter: '1.0.0' } },
    ['bundleDependencies', 'peerDependencies'],
  ],
])('in %s, %j outdates %j', ([changed, change, fields]) => {
  const root = temporaryFolder();
  const manifests = { ...inStep, [changed]: { ...inStep[changed], ...change } };
  for (const [folder, manifest] of Object.entries(manifests)) {
    mkdirSync(join(root, folder), { recursive: true });
    writeFileSync(join(root, folder, 'package.json'), JSON.stringify(manifest));
  }
  expect(rootProblems(root).map((problem) => problem.split('"')[1])).toEqual(fields);
});
