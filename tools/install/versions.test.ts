// What `changeset version` does to a copy of the repository.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@meshwright/testing';
import { expect, test } from 'vitest';
import { layerProblems } from '../layers.js';
import { root } from '../published.js';
import { readWorkspaces } from '../workspaces.js';
import { addChangeset, copyRepository } from './folders.js';
import { sh } from './shell.js';

const pendingIn = (copy) =>
  readdirSync(join(copy, '.changeset'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(copy, '.changeset', name));

/** The names of the packages that get new versions. */
async function bumpedIn(copy) {
  const before = readWorkspaces(copy);
  await sh(copy, `node "${root}/node_modules/@changesets/cli/bin.js" version`);
  expect(pendingIn(copy)).toEqual([]);
  expect(layerProblems(copy)).toEqual([]);
  const bumped = [...readWorkspaces(copy).values()].filter(
    ({ name, version }) => version !== before.get(name).version,
  );
  for (const { folder, version } of bumped)
    expect(readFileSync(join(folder, 'CHANGELOG.md'), 'utf8')).toContain(`## ${version}`);
  return bumped.map(({ name }) => name.replace('@meshwright/', '')).sort();
}

test.for([
  ['vtkjs', ['vtkjs']],
  ['io-hdf5', ['cli', 'io-hdf5', 'meshwright', 'viewer']],
  ['io-vtk', ['cli', 'io-vtk', 'meshwright', 'viewer', 'vtkjs']],
])('a changeset for %s alone bumps %j', async ([name, expected]) => {
  const copy = temporaryFolder();
  await copyRepository(copy);
  for (const file of pendingIn(copy)) rmSync(file);
  addChangeset(copy, `@meshwright/${name}`, 'patch');
  expect(await bumpedIn(copy)).toEqual(expected);
});
