// The ways to install with no registry, word for word as the manual gives them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { examplesIn, withAssertions } from '../test/examples.js';
import { copyRepository, installedIn, newProject, sharedFolder } from './folders.js';
import { stepsIn } from './manual.js';
import { sh, userEnvironment } from './shell.js';
import { testUses } from './uses.js';

const home = sharedFolder();
// The first install builds everything. The others build the same files, and may reuse its work.
const env = { ...userEnvironment(), TURBO_CACHE_DIR: join(home, 'builds') };

beforeAll(() => copyRepository(join(home, 'meshwright')));

describe.for([
  ['this npm', ''],
  ['npm 10', 'npx --yes --package=npm@10 -- '],
])('the repository, by git URL with %s', ([name, launcher]) => {
  const project = join(home, name.replace(' ', '-'));
  beforeAll(async () => {
    await sh(await newProject(project), launcher + stepsIn('getting-started', 'git+'), env);
  });
  testUses(project);
});

describe('a built clone', () => {
  beforeAll(async () => {
    await sh(home, stepsIn('getting-started', 'npm pack'), env);
  });

  describe('its tarball', () => testUses(join(home, 'analysis')));

  test.for([
    ['links', 'meshwright/packages/'],
    ['copies', 'tools/pack.js'],
  ])('gives single packages as %s', async ([name, words]) => {
    const project = await newProject(join(home, name));
    await sh(project, stepsIn('packages', words));
    expect(installedIn(project).filter((each) => /hdf5|h5wasm|gpu/.test(each))).toEqual([]);
    const [example] = examplesIn('packages/filters/README.md');
    writeFileSync(join(project, 'example.mjs'), withAssertions(example));
    await sh(project, 'node example.mjs');
  });
});
