// The root package is the library and the command in one, for installing with no registry. Its own
// files are those two packages, and it bundles the others, so much of its manifest follows from theirs.
import { isDeepStrictEqual } from 'node:util';
import { broughtBy, readManifest, readWorkspaces } from './workspaces.js';

function exportsFromRoot(entry) {
  if (typeof entry === 'string') return entry.replace('./', './packages/meshwright/');
  const built = Object.entries(entry).filter(([key]) => key !== '@meshwright/source');
  return Object.fromEntries(built.map(([key, value]) => [key, exportsFromRoot(value)]));
}

/** The fields of the root's manifest that follow from the workspaces. */
export function derivedFields(root) {
  const workspaces = readWorkspaces(root);
  const [library, command] = ['meshwright', '@meshwright/cli'].map((name) => workspaces.get(name));
  const bundled = [...broughtBy(command, workspaces)].filter((name) => name !== library.name);
  const contents = [library, command, ...bundled.map((name) => workspaces.get(name))];
  const fromOutside = (manifests, field) =>
    Object.fromEntries(
      manifests
        .flatMap((manifest) => Object.entries(manifest[field] ?? {}))
        .filter(([name]) => !workspaces.has(name))
        .sort(([a], [b]) => a.localeCompare(b, 'en')),
    );
  return {
    version: library.version,
    exports: exportsFromRoot(library.exports),
    // npm bundles what a bundled package depends on, but not its peers. The bundled packages are
    // left out here, as turbo builds everything anew whenever a dependency of the root changes.
    dependencies: fromOutside([library, command], 'dependencies'),
    bundleDependencies: bundled.sort(),
    peerDependencies: fromOutside(contents, 'peerDependencies'),
    peerDependenciesMeta: fromOutside(contents, 'peerDependenciesMeta'),
  };
}

/** A sentence for each of those fields that is out of date. */
export function rootProblems(root) {
  const manifest = readManifest(root);
  return Object.entries(derivedFields(root))
    .filter(([field, value]) => !isDeepStrictEqual(manifest[field] ?? {}, value))
    .map(([field]) => `"${field}" in package.json is out of date. Run \`npm run root-manifest\`.`);
}
