// The steps of "Releasing" in docs/contributing.md, in a copy of the repository.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { readManifest, readWorkspaces } from '../workspaces.js';
import { addChangeset, copyRepository } from './folders.js';
import { stepsIn } from './manual.js';
import { sh } from './shell.js';

/** Only these could overrule the environment, and send a package to another registry. */
function expectNoOtherRegistry(clone) {
  for (const { folder, publishConfig } of [{ folder: clone }, ...readWorkspaces(clone).values()]) {
    expect(existsSync(join(folder, '.npmrc')), folder).toBe(false);
    expect(publishConfig, folder).toBeUndefined();
  }
}

/** Releases from `clone`, a new folder, to `registry`, and pushes to `origin`, another. */
export async function release({ clone, origin, registry }) {
  await copyRepository(clone);
  // There is then something to release, even just after a real release.
  addChangeset(clone, '@meshwright/types', 'patch');
  await sh(
    clone,
    `git init --bare "${origin}" && git remote add origin "${origin}"
    git push --set-upstream origin main
    npm ci --ignore-scripts`,
  );

  // `.ci/run` is what runs this. Of its checks, these two are the ones that new versions can fail.
  const checks = 'node tools/check-layers.js && npm ci --dry-run --ignore-scripts';
  const versioning = stepsIn('contributing', 'release:version').replace('.ci/run', checks);
  // These steps install, so they run with the user's own npm configuration.
  expect(versioning + readManifest(clone).scripts['release:version']).not.toContain('publish');
  await sh(clone, versioning);

  expectNoOtherRegistry(clone);
  expect(await sh(clone, 'npm config get registry', registry.environment)).toBe(registry.address);
  await sh(clone, stepsIn('contributing', 'release:publish'), registry.environment);
}
