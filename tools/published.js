// The packages that go to a registry, and their entry points.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '..');

/** The manifest of each, with its `folder`. */
export function publishedPackages() {
  return ['packages', 'apps']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({
      ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')),
      folder,
    }))
    .filter((manifest) => !manifest.private);
}

function declarationsIn(conditions) {
  if (typeof conditions === 'string') return [];
  return conditions.types ? [conditions.types] : Object.values(conditions).flatMap(declarationsIn);
}

/** The declaration files that users of a package can import, relative to its folder. */
export function publicDeclarations({ exports = {} }) {
  const entries = Object.entries(exports).filter(([path]) => path !== './internal');
  return entries.flatMap(([, conditions]) => declarationsIn(conditions));
}
