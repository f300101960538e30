// Copies of the repository, and users' projects, outside the checkout.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { root } from '../published.js';
import { sh } from './shell.js';

/** An empty folder that lasts for all the tests of a file. */
export function sharedFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes `folder` a repository whose one commit is the checkout as it stands, with nothing built. */
export async function copyRepository(folder) {
  const listed = await sh(root, 'git ls-files -z --cached --others --exclude-standard');
  for (const file of listed.split('\0').filter((file) => file && existsSync(join(root, file))))
    cpSync(join(root, file), join(folder, file));
  await sh(
    folder,
    `git init --initial-branch=main
    git config user.name Test && git config user.email test@example.invalid
    git config commit.gpgSign false && git config tag.gpgSign false
    git add --all && git commit --quiet --message Copy`,
  );
}

export function addChangeset(repository, name, bump) {
  writeFileSync(
    join(repository, '.changeset/test.md'),
    `---\n'${name}': ${bump}\n---\n\nA change.\n`,
  );
}

/** Copies a folder of `fixtures` into a project. */
export function addFixture(project, name) {
  cpSync(join(import.meta.dirname, 'fixtures', name), project, { recursive: true });
}

/** Makes `folder` an empty project. */
export async function newProject(folder) {
  mkdirSync(folder, { recursive: true });
  await sh(folder, 'npm init -y');
  return folder;
}

/** The names of all the packages that a project has, at any depth. */
export function installedIn(project) {
  const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
  const paths = Object.keys(packages).filter((path) => path.includes('node_modules/'));
  return paths.map((path) => path.split('node_modules/').at(-1)).sort();
}
