// The rules on which package may import which.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

/** A package may import from its own row and from those above it. Apps come below all of them. */
const LAYERS = [
  ['types', 'log', 'colormaps'],
  ['arrays', 'cells', 'dataset'],
  ['worklet', 'device-threads', 'device-webgpu', 'mpi'],
  ['cell-math', 'locators', 'tessellation'],
  ['filters', 'flow', 'sources'],
  ['blueprint', 'io', 'io-json', 'io-yaml', 'io-hdf5', 'io-vtk', 'io-gltf', 'stream'],
  ['three', 'vtkjs'],
  ['meshwright'],
];

function readWorkspaces(root) {
  return ['packages', 'apps'].flatMap((group) =>
    (existsSync(join(root, group)) ? readdirSync(join(root, group)) : []).flatMap((name) => {
      const folder = join(root, group, name);
      if (!existsSync(join(folder, 'package.json'))) return [];
      const layer =
        group === 'apps' ? LAYERS.length : LAYERS.findIndex((row) => row.includes(name));
      return [{ ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')), folder, layer }];
    }),
  );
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
    ...own.peerDependencies,
    ...(isSite && own.devDependencies),
  };
  const unused = new Set(Object.keys(own.dependencies ?? {}));
  for (const { file, target } of importsIn(join(own.folder, 'src'))) {
    if (target.startsWith('node:')) continue;
    if (target.startsWith('.')) {
      const outside = relative(own.folder, resolve(dirname(file), target)).startsWith('..');
      if (outside) yield `${file} reaches out of its package: ${target}`;
      continue;
    }
    const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(target);
    unused.delete(name);
    const other = workspaces.get(name);
    if (!(name in declared)) yield `${file} imports ${name}, which is not among its dependencies`;
    if (other?.layer > own.layer) yield `${file} imports ${name} from a lower layer`;
    if (other && !other.exports?.[`.${subpath}`])
      yield `${file} imports ${target}, which is no entry point`;
  }
  for (const name of unused) yield `${own.name} depends on ${name} but does not import it`;
}

function reaches(from, goal, workspaces, seen = new Set()) {
  return Object.keys(from.dependencies ?? {}).some(
    (name) =>
      name === goal ||
      (workspaces.has(name) &&
        !seen.has(name) &&
        reaches(workspaces.get(name), goal, workspaces, seen.add(name))),
  );
}

/** Every breach of the rules in the workspace at `root`, as a sentence. */
export function layerProblems(root) {
  const workspaces = new Map(readWorkspaces(root).map((each) => [each.name, each]));
  return [...workspaces.values()].flatMap((own) => [
    ...(own.layer < 0
      ? [`${own.name} has no layer in tools/layers.js`]
      : importProblems(own, workspaces)),
    ...(reaches(own, own.name, workspaces) ? [`${own.name} is part of a cycle`] : []),
  ]);
}
