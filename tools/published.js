// The packages that go to a registry, and their entry points.
import { join } from 'node:path';
import { readWorkspaces } from './workspaces.js';

export const root = join(import.meta.dirname, '..');

/** The manifest of each, with its `folder`. */
export function publishedPackages() {
  return [...readWorkspaces(root).values()].filter((manifest) => !manifest.private);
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
