import { type Tree, treeFrom } from '@meshwright/blueprint';
import { type DataSet, PartitionedDataSet, type PartitionListing } from '@meshwright/dataset';
import type { ReadOptions } from '../../format.js';
import { untilAborted } from '../pacing.js';
import { domainTree } from '../root-keys.js';
import { listDomains } from './listing.js';
import type { MeshSource } from './mesh-source.js';
import { fieldsOf, selectDomains, topologiesOf } from './selection.js';

/** Which parts of a mesh to read. */
export type MeshSelection = Omit<ReadOptions, 'mesh' | 'allowOutsideFiles'>;

/** One mesh in an open Blueprint file. Only its methods that give a promise open data files. */
export interface BlueprintMesh {
  readonly name: string;
  /** In the order of the index. They may have gaps. */
  readonly domainIds: readonly number[];
  readonly topologies: readonly string[];
  /** Its entry in the `blueprint_index`, if the file has one. */
  readonly index: Tree | undefined;
  /** The names of the fields on a topology. Any one domain may lack some. */
  fields(topology: string): string[];
  /** The chosen domains that have the topology. */
  read(selection?: MeshSelection): Promise<PartitionedDataSet>;
  /** The same, each read when it is asked for, so that only one need be in memory. */
  readEach(selection?: MeshSelection): AsyncIterable<DataSet>;
  /** One domain, or `undefined` if it lacks the topology. */
  readDomain(id: number, selection?: Omit<MeshSelection, 'domains'>): Promise<DataSet | undefined>;
  /** All of one domain as a tree, unchecked, with its sets and whatever else it holds. */
  readTree(id: number): Promise<Tree>;
}

async function* loadedDomains(
  listing: PartitionListing,
  signal?: AbortSignal,
): AsyncGenerator<DataSet> {
  let found: Set<string> | undefined;
  for await (const partition of untilAborted(listing.partitions(), signal)) {
    const data = await partition.load();
    if (!data) continue;
    found ??= new Set();
    for (const { name } of data.fields) found.add(name);
    yield data;
  }
  await listing.verify?.(found);
}

export function blueprintMesh(mesh: MeshSource, file: string): BlueprintMesh {
  async function* readEach(selection: MeshSelection = {}): AsyncIterable<DataSet> {
    yield* loadedDomains(await listDomains(mesh, file, selection), selection.signal);
  }
  const read = async (selection: MeshSelection = {}): Promise<PartitionedDataSet> => {
    const listing = await listDomains(mesh, file, selection);
    const partitions: DataSet[] = [];
    for await (const data of loadedDomains(listing, selection.signal)) partitions.push(data);
    const { seams, time, cycle } = listing;
    return new PartitionedDataSet(partitions, { seams, time, cycle });
  };
  let ids: number[] | undefined;
  return {
    name: mesh.name,
    topologies: topologiesOf(mesh),
    get domainIds() {
      return (ids ??= selectDomains(mesh, file).map((position) => mesh.idAt(position)));
    },
    get index() {
      return mesh.index && treeFrom(mesh.index.tree!);
    },
    fields: (topology) => [...fieldsOf(mesh, topology)],
    read,
    readEach,
    readDomain: async (id, selection) =>
      (await read({ ...selection, domains: [id] })).partitions.at(0),
    readTree: async (id) => mesh.use(selectDomains(mesh, file, [id])[0], domainTree),
  };
}
