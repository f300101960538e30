import { type DataSet, PartitionedDataSet } from '@meshwright/dataset';
import type { ReadOptions, ReadResult } from '@meshwright/io';
import { DataError, suggestNames } from '@meshwright/types';

/** A VTK file does not name its one mesh and topology, so both go by this. */
const MESH_NAME = 'mesh';

/** Refuses `options` that ask for anything but the one mesh and the domain 0 of `file`. */
export function checkSelection(file: string, options: ReadOptions): void {
  for (const kind of ['mesh', 'topology'] as const) {
    const name = options[kind] ?? MESH_NAME;
    if (name === MESH_NAME) continue;
    throw new DataError(
      `${file}: There is no ${kind} ${JSON.stringify(name)}. ${suggestNames(name, [MESH_NAME])}`,
    );
  }
  const missing = options.domains?.find((id) => id !== 0);
  if (missing !== undefined) {
    throw new DataError(`${file}: There is no domain ${missing}. The file holds only domain 0.`);
  }
}

/** What reading a file of one domain gives. */
export function singleDomain(data: DataSet, { domains }: ReadOptions): ReadResult {
  const partitions = domains?.length === 0 ? [] : [data];
  return { data: new PartitionedDataSet(partitions), topologies: [MESH_NAME] };
}
