import { type DataSet, PartitionedDataSet } from '@meshwright/dataset';
import { logger } from '@meshwright/log';
import { FormatError } from '@meshwright/types';
import type { FormatReader, ReadOptions, ReadResult } from '../format.js';
import type { Protocol } from '../protocols/protocol.js';
import { openSource } from '../stores/reading.js';
import { bareMesh } from './bare-mesh.js';
import { openTree } from './data-files.js';
import { indexedMesh } from './indexed-mesh.js';
import { type MeshSource, unknownName } from './mesh-source.js';
import {
  checkFields,
  defaultTopology,
  fieldsOf,
  selectDomains,
  topologiesOf,
} from './selection.js';

const log = logger('io');

/** Domains in one file are read without waiting, so this often an abort gets a chance to arrive. */
const PAUSE_EVERY_MS = 50;

/** The domains at `positions` that have `topology`, each read when it is asked for. */
async function* readDomains(
  mesh: MeshSource,
  file: string,
  positions: readonly number[],
  topology: string,
  { fields, signal }: ReadOptions,
): AsyncGenerator<DataSet> {
  let lastPause = performance.now();
  for (const position of positions) {
    if (signal && performance.now() - lastPause > PAUSE_EVERY_MS) {
      await new Promise((resume) => setTimeout(resume));
      lastPause = performance.now();
    }
    signal?.throwIfAborted();
    const [domain, domainId] = [await mesh.open(position), mesh.idAt(position)];
    const { topologies } = domain;
    if (topologies.length === 0) log.warning(`${file}: Domain ${domainId} holds no mesh.`);
    if (!topologies.includes(topology)) continue;
    const data = domain.toDataSet(topology, fields);
    yield data.with({ metadata: { ...data.metadata, domainId } });
  }
}

async function readMesh(mesh: MeshSource, file: string, options: ReadOptions): Promise<ReadResult> {
  const topologies = topologiesOf(mesh);
  if (topologies.length === 0) throw new FormatError('The mesh has no topology.', { file });
  const positions = selectDomains(mesh, file, options.domains);
  const topology = options.topology ?? (await defaultTopology(mesh, positions, options.signal));
  if (!topologies.includes(topology)) throw unknownName(file, 'topology', topology, topologies);
  if (options.fields) checkFields(mesh, file, topology, options.fields);

  const partitions: DataSet[] = [];
  for await (const data of readDomains(mesh, file, positions, topology, options)) {
    partitions.push(data);
  }

  // Any one domain may lack a topology or field, but what the index lists must be somewhere.
  if (!options.domains && mesh.count > 0) {
    const absent = (what: string, name: string): string =>
      `The ${what} ${JSON.stringify(name)} is listed, but no domain has values for it.`;
    if (partitions.length === 0) throw new FormatError(absent('topology', topology), { file });
    for (const name of options.fields ?? fieldsOf(mesh, topology)) {
      if (partitions.some((data) => data.field(name))) continue;
      log.warning(`${file}: ${absent('field', name)}`);
    }
  }
  return { data: new PartitionedDataSet(partitions), topologies };
}

/**
 * A reader of Blueprint files, with an index or without, in any of `protocols`. The first protocol
 * that recognises a file's content reads it.
 *
 * @example
 * const { data } = await blueprintReader([jsonProtocol])(fileStore(), 'run.root', {});
 */
export function blueprintReader(protocols: readonly Protocol[]): FormatReader {
  return async (store, path, options) => {
    options.signal?.throwIfAborted();
    const root = await openTree(await openSource(store, path), protocols);
    let mesh: MeshSource | undefined;
    try {
      mesh = root.top.has('blueprint_index')
        ? indexedMesh(root.top, store, path, protocols, options)
        : bareMesh(root.top, options.mesh);
      return await readMesh(mesh, path, options);
    } finally {
      await mesh?.close();
      await root.close();
    }
  };
}
