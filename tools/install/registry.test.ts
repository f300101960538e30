// Rehearses a release, and installs what it published.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openPage } from '@meshwright/testing/page';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { root } from '../published.js';
import { readManifest, readWorkspaces } from '../workspaces.js';
import { addFixture, installedIn, newProject, sharedFolder } from './folders.js';
import { expectLevelSet } from './level-set.js';
import { startRegistry } from './registry.js';
import { release } from './release.js';
import { sh, startServer } from './shell.js';
import { testUses } from './uses.js';

const home = sharedFolder();
const [clone, origin] = [join(home, 'clone'), join(home, 'origin')];
let registry;

beforeAll(async () => {
  registry = await startRegistry(join(home, 'registry'));
  await release({ clone, origin, registry });
});
afterAll(() => registry?.stop());

/** A new project. Our scope comes from the rehearsal, and all else from npm's usual registry. */
async function projectWith(name, packages) {
  const project = await newProject(join(home, name));
  writeFileSync(join(project, '.npmrc'), `@meshwright:registry=${registry.address}\n`);
  await sh(project, `npm install ${packages}`);
  return project;
}

test('every public package is published and tagged, at a new version', async () => {
  const before = readWorkspaces(root);
  const tags = [];
  for (const { name, version, private: isPrivate } of readWorkspaces(clone).values()) {
    const { versions = {} } = await (await fetch(registry.address + name)).json();
    expect(Object.keys(versions), name).toEqual(isPrivate ? [] : [version]);
    if (isPrivate) continue;
    expect(version, name).not.toBe(before.get(name).version);
    tags.push(`${name}@${version}`);
  }
  expect((await sh(origin, 'git tag')).split('\n').sort()).toEqual(tags.sort());
  expect(await sh(clone, 'git status --porcelain')).toBe('');
});

test("the repository's own tarball and command have the version that was published", async () => {
  const published = await sh(home, 'npm view meshwright version', registry.environment);
  const tarball = await sh(clone, 'npm pack --dry-run --silent');
  expect(tarball.split('\n').at(-1)).toBe(`meshwright-${published}.tgz`);
  expect(await sh(clone, 'npx --no -- meshwright --version')).toBe(published);
});

describe('meshwright and @meshwright/cli', () => {
  beforeAll(async () => {
    // npm can send only a scope to a second registry, so the one name that has none is fetched first.
    const tarball = await sh(home, 'npm pack --silent meshwright', registry.environment);
    await projectWith('whole', `../${tarball} @meshwright/cli`);
  });
  testUses(join(home, 'whole'));
});

test('blueprint, io and io-json read a file, and bring no HDF5, GPU or filter code', async () => {
  const project = await projectWith(
    'json',
    '@meshwright/blueprint @meshwright/io @meshwright/io-json',
  );
  const needed = ['arrays', 'blueprint', 'cells', 'dataset', 'io', 'io-json', 'log', 'types'];
  expect(installedIn(project)).toEqual(needed.map((name) => `@meshwright/${name}`));
  addFixture(project, 'json');
  expect(JSON.parse(await sh(project, 'node read.mjs'))).toEqual({
    cells: 2,
    corner: [1, 4, 0],
    heat: [1.5, 2.5],
  });
});

/** Runs in the page. A worker posts once when it starts, and once after each job. */
function watchWorkers() {
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      let messages = 0;
      this.addEventListener('message', () => (globalThis.workerFinishedJob ||= ++messages > 1));
    }
  };
}

test('filters and device-threads, built by Vite for production, use threads in Chromium', async (context) => {
  const page = await openPage(context);
  const { vite } = readManifest(join(root, 'apps/viewer')).devDependencies;
  const ours = '@meshwright/dataset @meshwright/filters @meshwright/device-threads';
  const project = await projectWith('vite', `${ours} "vite@${vite}"`);
  addFixture(project, 'vite');
  await sh(project, 'npx vite build');
  const { address, stop } = await startServer(project, ['node_modules/.bin/vite', 'preview']);
  onTestFinished(stop);

  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.addInitScript(watchWorkers);
  await page.goto(address);
  const points = await page.evaluate('globalThis.sphere');
  expect(errors).toEqual([]);
  const f = (...point) => point.reduce((sum, x) => sum + (x - 48) ** 2, 0);
  expectLevelSet(points, { f, curvature: 2, level: 1600.5, spacing: 1, size: 97 });
  await page.waitForFunction('globalThis.workerFinishedJob');
});
