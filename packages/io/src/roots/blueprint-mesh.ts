import { type Tree, treeFrom } from '@meshwright/blueprint';
import { type DataSet, PartitionedDataSet } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import { FormatError } from '@meshwright/types';
import type { ReadOptions } from '../format.js';
import { type MeshSource, unknownName } from './mesh-source.js';
import { untilAborted } from './pacing.js';
import { domainTree } from './root-tree.js';
import {
  checkFields,
  defaultTopology,
  fieldsOf,
  selectDomains,
  topologiesOf,
} from './selection.js';

const log = logger('io');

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
  stream(selection?: MeshSelection): AsyncIterable<DataSet>;
  /** One domain, or `undefined` if it lacks the topology. */
  readDomain(id: number, selection?: Omit<MeshSelection, 'domains'>): Promise<DataSet | undefined>;
  /** All of one domain as a tree, unchecked, with its sets and whatever else it holds. */
  readTree(id: number): Promise<Tree>;
}

async function* streamDomains(
  mesh: MeshSource,
  file: string,
  selection: MeshSelection,
): AsyncGenerator<DataSet> {
  const { fields, domains, signal } = selection;
  const topologies = topologiesOf(mesh);
  if (topologies.length === 0) throw new FormatError('The mesh has no topology.', { file });
  const positions = selectDomains(mesh, file, domains);
  const topology = selection.topology ?? (await defaultTopology(mesh, positions, signal));
  if (!topologies.includes(topology)) throw unknownName(file, 'topology', topology, topologies);
  if (fields) checkFields(mesh, file, topology, fields);

  let found: Set<string> | undefined;
  for await (const position of untilAborted(positions, signal)) {
    const domainId = mesh.idAt(position);
    const data = await mesh.use(position, (domain) => {
      const own = domain.topologies;
      if (own.length === 0) log.warning(`${file}: Domain ${domainId} holds no mesh.`);
      return own.includes(topology) ? domain.toDataSet(topology, selection) : undefined;
    });
    if (!data) continue;
    found ??= new Set();
    for (const { name } of data.fields) found.add(name);
    yield data.with({ metadata: { ...data.metadata, domainId } });
  }

  // Any one domain may lack a topology or field, but what the index lists must be somewhere.
  if (domains || mesh.count === 0) return;
  const absent = (what: string, name: string): string =>
    `The ${what} ${JSON.stringify(name)} is listed, but no domain has values for it.`;
  if (!found) throw new FormatError(absent('topology', topology), { file });
  const listed = fieldsOf(mesh, topology);
  for (const name of fields ?? listed) {
    if (found.has(name) || [...found].some((each) => each.startsWith(`${name}/`))) continue;
    if (!listed.has(name)) throw unknownName(file, 'field', name, await everyField(mesh, topology));
    log.warning(`${file}: ${absent('field', name)}`);
  }
}

/** The fields of the first domain with those of its materials, which only a domain can name. */
function everyField(mesh: MeshSource, topology: string): Promise<string[]> {
  return mesh.use(0, (domain) =>
    domain.topologies.includes(topology)
      ? domain.toDataSet(topology, { materials: true }).fields.map(({ name }) => name)
      : [],
  );
}

export function blueprintMesh(mesh: MeshSource, file: string): BlueprintMesh {
  const stream = (selection: MeshSelection = {}): AsyncIterable<DataSet> =>
    streamDomains(mesh, file, selection);
  const read = async (selection?: MeshSelection): Promise<PartitionedDataSet> => {
    const partitions: DataSet[] = [];
    for await (const data of stream(selection)) partitions.push(data);
    return new PartitionedDataSet(partitions);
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
    stream,
    readDomain: async (id, selection) =>
      (await read({ ...selection, domains: [id] })).partitions.at(0),
    readTree: async (id) => mesh.use(selectDomains(mesh, file, [id])[0], domainTree),
  };
}
