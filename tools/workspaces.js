// The packages and apps of a checkout.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** The manifest of each, with its `folder`, by name. */
export function readWorkspaces(root) {
  const manifests = ['packages', 'apps']
    .map((group) => join(root, group))
    .filter(existsSync)
    .flatMap((group) => readdirSync(group).map((name) => join(group, name)))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ ...readManifest(folder), folder }));
  return new Map(manifests.map((manifest) => [manifest.name, manifest]));
}

/** The names of the workspaces that installing `manifest` brings, directly or not. */
export function broughtBy(manifest, workspaces, found = new Set()) {
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
    if (workspaces.has(name) && !found.has(name))
      broughtBy(workspaces.get(name), workspaces, found.add(name));
  }
  return found;
}
