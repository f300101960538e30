import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { layerProblems } from '../layers.js';

/** The problems in a workspace whose packages each have some dependencies and one source file. */
function problemsIn(packages) {
  const root = temporaryFolder();
  for (const [name, [needs, source, fields]] of Object.entries(packages)) {
    const folder = join(root, 'packages', name);
    mkdirSync(join(folder, 'src'), { recursive: true });
    const dependencies = Object.fromEntries(needs.map((each) => [each, '1.0.0']));
    writeFileSync(
      join(folder, 'package.json'),
      JSON.stringify({
        name,
        version: '1.0.0',
        dependencies,
        exports: { '.': './src/index.ts' },
        ...fields,
      }),
    );
    writeFileSync(join(folder, 'src/index.ts'), source);
  }
  return layerProblems(root).join('\n');
}

const leaf = [[], ''];

test.for([
  [{ types: leaf, arrays: [['types'], "import 'types';"] }, /^$/],
  [{ types: [['arrays'], "export * from 'arrays';"], arrays: leaf }, /from a lower layer/],
  [{ types: leaf, arrays: [[], "await import('types');"] }, /not among its dependencies/],
  [{ types: leaf, arrays: [['types'], "import 'types/src/vec.js';"] }, /no entry point/],
  [{ types: leaf, arrays: [[], "import '../../types/src/index.js';"] }, /reaches out/],
  [{ types: leaf, arrays: [['types'], ''] }, /does not import it/],
  [{ types: [['log'], "import 'log';"], log: [['types'], "import 'types';"] }, /cycle/],
  [{ types: [[], '', { peerDependencies: { three: '*' } }] }, /does not import it/],
  [
    { types: leaf, arrays: [[], "import 'types';", { dependencies: { types: '^1.0.0' } }] },
    /exactly 1.0.0 of types/,
  ],
  [{ types: [[], '', { private: true }], arrays: [['types'], "import 'types';"] }, /is private/],
  [{ stray: leaf }, /has no layer/],
])('%j', ([packages, expected]) => {
  expect(problemsIn(packages)).toMatch(expected);
});

test('only a site, which is bundled, may import its development dependencies', () => {
  const root = temporaryFolder();
  const folder = join(root, 'apps/site');
  mkdirSync(join(folder, 'src'), { recursive: true });
  writeFileSync(
    join(folder, 'package.json'),
    '{ "name": "site", "devDependencies": { "three": "*" } }',
  );
  writeFileSync(join(folder, 'src/main.tsx'), "import 'three';");
  expect(layerProblems(root).join()).toMatch(/not among its dependencies/);
  writeFileSync(join(folder, 'index.html'), '');
  expect(layerProblems(root)).toEqual([]);
});
