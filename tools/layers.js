// The rules on which package may import which, and on how it declares that.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { broughtBy, readWorkspaces } from './workspaces.js';

/** A package may import from its own row and from those above it. Apps come below all of them. */
const LAYERS = [
  ['types', 'log', 'colormaps'],
  ['arrays', 'cells', 'dataset'],
  ['worklet', 'device-threads', 'device-webgpu', 'mpi'],
  ['cell-math', 'locators', 'tessellation'],
  ['engine'],
  ['filters', 'flow', 'sources'],
  ['blueprint', 'io', 'io-json', 'io-yaml', 'io-hdf5', 'io-vtk', 'io-gltf', 'stream'],
  ['three', 'vtkjs'],
  ['meshwright'],
];

function layerOf({ folder }) {
  if (basename(dirname(folder)) === 'apps') return LAYERS.length;
  return LAYERS.findIndex((row) => row.includes(basename(folder)));
}

function importsIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  return files.flatMap((file) => {
    const { importedFiles, typeReferenceDirectives } = ts.preProcessFile(
      readFileSync(join(folder, file), 'utf8'),
    );
    return [...importedFiles, ...typeReferenceDirectives].map(({ fileName }) => ({
      file: join(folder, file),
      target: fileName,
    }));
  });
}

function* importProblems(own, workspaces) {
  // A site is bundled whole, so installing it needs none of what it imports.
  const isSite = existsSync(join(own.folder, 'index.html'));
  const declared = {
    ...own.dependencies,
    ...own.optionalDependencies,
    ...own.peerDependencies,
    ...(isSite && own.devDependencies),
  };
  const unused = new Set(Object.keys({ ...own.dependencies, ...own.peerDependencies }));
  for (const { file, target } of importsIn(join(own.folder, 'src'))) {
    if (target.startsWith('node:')) continue;
    if (target.startsWith('.')) {
      const outside = relative(own.folder, resolve(dirname(file), target)).startsWith('..');
      if (outside) yield `${file} reaches out of its package: ${target}`;
      continue;
    }
    const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(target);
    unused.delete(name);
    unused.delete(`@types/${name}`);
    const other = workspaces.get(name);
    if (!(name in declared)) yield `${file} imports ${name}, which is not among its dependencies`;
    if (other && layerOf(other) > layerOf(own)) yield `${file} imports ${name} from a lower layer`;
    if (other && !other.exports?.[`.${subpath}`])
      yield `${file} imports ${target}, which is no entry point`;
  }
  // The command has our packages built in, and so loads some of their libraries itself.
  for (const name of own.bin ? broughtBy(own, workspaces) : []) {
    const { dependencies, peerDependencies } = workspaces.get(name);
    for (const library of Object.keys({ ...dependencies, ...peerDependencies }))
      if (!workspaces.has(library)) unused.delete(library);
  }
  for (const name of unused) yield `${own.name} depends on ${name} but does not import it`;
}

/** Packages import each other's internals, which any release may change. */
function* versionProblems(own, workspaces) {
  const fields = ['dependencies', 'optionalDependencies', 'peerDependencies', 'devDependencies'];
  for (const [name, range] of fields.flatMap((field) => Object.entries(own[field] ?? {}))) {
    const other = workspaces.get(name);
    if (other && range !== other.version)
      yield `${own.name} must depend on exactly ${other.version} of ${name}, not ${range}`;
    if (other?.private && !own.private) yield `${own.name} depends on ${name}, which is private`;
  }
}

/** Every breach of the rules in the workspace at `root`, as a sentence. */
export function layerProblems(root) {
  const workspaces = readWorkspaces(root);
  return [...workspaces.values()].flatMap((own) => [
    ...(layerOf(own) < 0
      ? [`${own.name} has no layer in tools/layers.js`]
      : importProblems(own, workspaces)),
    ...versionProblems(own, workspaces),
    ...(broughtBy(own, workspaces).has(own.name) ? [`${own.name} is part of a cycle`] : []),
  ]);
}
