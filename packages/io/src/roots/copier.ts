import { usableIds } from '@meshwright/dataset/internal';
import { type Tree, withTreeAt } from '@meshwright/blueprint';
import {
  encodeWhole,
  EXTRAS,
  loaded,
  type MeshDomain,
  namesIn,
  selectParts,
  type TreeCursor,
} from '@meshwright/blueprint/internal';
import { DataError } from '@meshwright/types';
import type { ReadOptions, WriteOptions } from '../format.js';
import type { Protocol, WritableProtocol } from '../protocols/protocol.js';
import type { OutputFile, Store } from '../stores/store.js';
import { untilAborted } from './pacing.js';
import { type MeshSource, unknownName } from './reading/mesh-source.js';
import { RootFile } from './reading/root-file.js';
import { fieldsOf, selectDomains, topologiesOf } from './reading/selection.js';
import { domainTree, ROOT_KEYS } from './root-keys.js';
import { type BlueprintContent, type MeshContent } from './writing/content.js';
import { layoutOf } from './writing/layout.js';
import { rootFiles } from './writing/output-files.js';
import { standardizer } from './writing/writer.js';

/** What to copy, and how to write it. Default: everything. */
export type CopyOptions = Omit<ReadOptions, 'materials'> & WriteOptions;

/** A Blueprint file to be copied. */
export interface CopySource {
  readonly store: Store;
  readonly path: string;
  readonly protocols: readonly Protocol[];
}

function entriesBut(node: TreeCursor, names: ReadonlySet<string>): Map<string, Tree> {
  const others = node.children.filter(([name]) => !names.has(name));
  return new Map(others.map(([name, child]) => [name, loaded(child.tree!)]));
}

function checkNames(mesh: MeshSource, file: string, { topology, fields = [] }: CopyOptions): void {
  const topologies = topologiesOf(mesh);
  if (topology !== undefined && !topologies.includes(topology))
    throw unknownName(file, 'topology', topology, topologies);
  const known = (topology === undefined ? topologies : [topology]).flatMap((name) => [
    ...fieldsOf(mesh, name),
  ]);
  const unknown = fields.find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownName(file, 'field', unknown, known);
}

/** Runs the checks of reading, so that no copy is made of what cannot be read. */
function checkReadable(domain: MeshDomain, { topology, fields, seams }: CopyOptions): void {
  for (const name of domain.topologies.filter((each) => each === (topology ?? each))) {
    const plain = domain.fieldsOf(name).filter((field) => !fields || fields.includes(field));
    domain.toDataSet(name, { fields: plain, materials: true, seams });
  }
}

/** The tree of `domain`, which says that its mesh has `seams` if those are given. */
function treeWithSeams(domain: MeshDomain, { seams }: CopyOptions): Tree {
  const tree = domainTree(domain);
  if (!seams || seams === domain.whole.seams) return tree;
  return withTreeAt(tree, ['state', EXTRAS, 'whole'], encodeWhole({ ...domain.whole, seams }));
}

/** @param folders - The names in a domain's tree under which the file's meshes lie. */
async function meshContent(
  root: RootFile,
  mesh: MeshSource,
  folders: ReadonlySet<string>,
  options: CopyOptions,
): Promise<MeshContent> {
  const { topology, domains, signal } = options;
  checkNames(mesh, root.path, options);
  const positions: number[] = [];
  for await (const position of untilAborted(selectDomains(mesh, root.path, domains), signal)) {
    const isWanted =
      topology === undefined ||
      (await mesh.use(position, (each) => each.topologies.includes(topology)));
    if (isWanted) positions.push(position);
  }
  if (positions.length === 0) throw new DataError(`${root.path}: There is no such domain to copy.`);

  const standardize = standardizer(options);
  return {
    name: mesh.name,
    ids: usableIds(positions.map((position) => mesh.idAt(position))),
    index: mesh.index && loaded(mesh.index.tree!),
    domainAt: (at) =>
      mesh.use(positions[at], (domain, top) => {
        checkReadable(domain, options);
        const hasSiblings = domain.folder.length > 0 && top.tree !== root.top.tree;
        const beside = hasSiblings ? entriesBut(top, folders) : undefined;
        return { tree: standardize(selectParts(treeWithSeams(domain, options), options)), beside };
      }),
  };
}

async function contentOf(root: RootFile, options: CopyOptions): Promise<BlueprintContent> {
  const all = root.meshNames.map((name) => root.mesh(name));
  const coordsets = all.flatMap(({ index }) => index?.child('coordsets').children ?? []);
  const folders = new Set(coordsets.map(([, entry]) => namesIn(entry.child('path').string())[0]));
  // As in reading, the names of parts are those of the first mesh.
  const { mesh, topology, fields, domains } = options;
  const isPartial = [mesh, topology, fields, domains].some((each) => each !== undefined);
  const meshes: MeshContent[] = [];
  for (const each of isPartial ? [root.mesh(mesh)] : all)
    meshes.push(await meshContent(root, each, folders, options));
  const homes = all.flatMap((each) => [...each.homes()]);
  return { meshes, extras: entriesBut(root.top, new Set([...ROOT_KEYS, ...homes])) };
}

/**
 * The files of a copy of a Blueprint file, in another protocol or layout. It keeps every mesh,
 * topology, set and unknown entry, and reads each domain as it is written.
 *
 * @example
 * const from = { store, path: 'run.root', protocols: [hdf5Protocol] };
 * await store.write(copiedFiles(from, 'text.root', [yamlProtocol]));
 */
export function copiedFiles(
  from: CopySource,
  path: string,
  protocols: readonly WritableProtocol[],
  options: CopyOptions = {},
): AsyncIterable<OutputFile> {
  const layout = layoutOf(protocols, options);
  return (async function* () {
    const root = await RootFile.open(from.store, from.path, from.protocols, options);
    try {
      yield* rootFiles(await contentOf(root, options), path, layout);
    } finally {
      await root.close();
    }
  })();
}
