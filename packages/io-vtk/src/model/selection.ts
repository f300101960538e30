import { type DataSet, PartitionedDataSet, type PartitionListing } from '@meshwright/dataset';
import type { ReadOptions, ReadResult } from '@meshwright/io';
import { unknownName } from '@meshwright/io/internal';
import { DataError } from '@meshwright/types';

/** A VTK file does not name its one mesh and topology, so both go by this. */
const MESH_NAME = 'mesh';

/** The fields to read, over all the files of a mesh. */
export interface FieldChoice {
  /** Default: all. */
  readonly wanted?: ReadonlySet<string>;
  /** Of those, only these and any that mark ghosts have to be read. */
  needed?: ReadonlySet<string>;
  /** The names of all the arrays that were met. */
  readonly offered: Set<string>;
}

/** Reads one domain. */
export type Domain = () => DataSet | Promise<DataSet>;

function chosenIds(file: string, count: number, ids?: readonly number[]): number[] {
  if (!ids) return Array.from({ length: count }, (_, id) => id);
  const missing = ids.find((id) => !(id >= 0 && id < count));
  if (missing === undefined) return [...new Set(ids)].sort((a, b) => a - b);
  const held = ['none', 'only domain 0'][count] ?? `domains 0 to ${count - 1}`;
  throw new DataError(`${file}: There is no domain ${missing}. The file holds ${held}.`);
}

/** Lists those of the domains in `list` that `options` ask for. Their ids are their places. */
export async function listDomains(
  file: string,
  options: ReadOptions,
  list: (choice: FieldChoice) => readonly Domain[] | Promise<readonly Domain[]>,
): Promise<PartitionListing> {
  for (const kind of ['mesh', 'topology'] as const) {
    const name = options[kind] ?? MESH_NAME;
    if (name !== MESH_NAME) throw unknownName(file, kind, name, [MESH_NAME]);
  }
  const wanted = options.fields && new Set(options.fields);
  const choice: FieldChoice = { wanted, offered: new Set() };
  const domains = options.domains?.length === 0 ? [] : await list(choice);
  const ids = chosenIds(file, domains.length, options.domains);
  return {
    topologies: [MESH_NAME],
    fieldNames: () => wanted ?? choice.offered,
    partitions: (needed) =>
      ids.map((domainId) => ({
        id: domainId,
        async load() {
          options.signal?.throwIfAborted();
          choice.needed = needed;
          const data = await domains[domainId]();
          const metadata = { ...data.metadata, domainId };
          return domains.length > 1 ? data.with({ metadata }) : data;
        },
      })),
    verify(found, needed) {
      const isUnknown = (name: string): boolean =>
        (needed?.has(name) ?? true) && !found?.has(name) && !choice.offered.has(name);
      const unknown = found && options.fields?.find(isUnknown);
      if (unknown !== undefined) throw unknownName(file, 'field', unknown, choice.offered);
    },
  };
}

/** Reads all that is listed, and closes the listing. */
export async function readListed(listing: PartitionListing): Promise<ReadResult> {
  try {
    const partitions: DataSet[] = [];
    for (const partition of listing.partitions()) partitions.push((await partition.load())!);
    if (partitions.length > 0) await listing.verify?.(new Set());
    return { data: new PartitionedDataSet(partitions), topologies: [MESH_NAME] };
  } finally {
    await listing.close?.();
  }
}
