import { type DataSet, PartitionedDataSet, type PartitionListing } from '@meshwright/dataset';
import { checkedSeams, GLOBAL_IDS } from '@meshwright/dataset/internal';
import type { ReadOptions, ReadResult } from '@meshwright/io';
import { tiesAmong, unknownName } from '@meshwright/io/internal';
import { DataError } from '@meshwright/types';
import { uncovered } from './ghosts.js';
import { type Members, oneMesh } from './members.js';

/** A VTK file does not name its one mesh and topology, so both go by this. */
const MESH_NAME = 'mesh';

/** The fields to read, over all the files of a mesh. */
export interface FieldChoice {
  /** Default: all. Those that mark ghosts are always read. */
  readonly wanted?: ReadonlySet<string>;
  /** Of those, only these have to be read. */
  needed?: ReadonlySet<string>;
  /** The names of all the arrays that were met. */
  readonly offered: Set<string>;
  /** The names that an index gives to global ids. */
  readonly idNames: Set<string>;
  /** Whether an index says that some partition has nesting sets. */
  hasLevels?: boolean;
}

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
  list: (choice: FieldChoice) => Members | Promise<Members>,
): Promise<PartitionListing> {
  for (const kind of ['mesh', 'topology'] as const) {
    const name = options[kind] ?? MESH_NAME;
    if (name !== MESH_NAME) throw unknownName(file, kind, name, [MESH_NAME]);
  }
  const override = checkedSeams(options.seams);
  const named = options.fields?.filter((name) => name !== GLOBAL_IDS);
  const wanted = options.fields && new Set(options.fields);
  const choice: FieldChoice = { wanted, offered: new Set(), idNames: new Set() };
  const mesh = options.domains?.length === 0 ? oneMesh([]) : await list(choice);
  const { members, time, cycle } = mesh;
  const ids = chosenIds(file, members.length, options.domains);
  const isPart = ids.length < members.length || members.length === 1;
  const present = isPart ? new Set(ids.map((place) => members[place].id ?? place)) : undefined;

  /** `data`, tied only to the partitions that are read, and to no other level if those are apart. */
  function amongChosen(data: DataSet): DataSet {
    const { ties } = data;
    if (!ties?.adjacency && !ties?.nesting) return data;
    const kept = present ? tiesAmong(ties, members.length > 1 ? present : new Set()) : ties;
    if (override === 'keep') return uncovered(data, {}).with({ ties: kept });
    return present ? uncovered(data, kept) : data;
  }

  return {
    seams: override ?? mesh.seams,
    time,
    cycle,
    topologies: [MESH_NAME],
    fieldNames: () => named ?? choice.offered,
    partitions: (needed) =>
      ids.map((domainId) => ({
        id: domainId,
        async load() {
          options.signal?.throwIfAborted();
          choice.needed = needed;
          const { read, name } = members[domainId];
          const data = amongChosen(await read());
          const place = { ...(name && { name }), ...(members.length > 1 && { domainId }) };
          return data.with({ metadata: { ...data.metadata, ...place } });
        },
      })),
    verify(found, needed) {
      const isUnknown = (name: string): boolean =>
        (needed?.has(name) ?? true) && !found?.has(name) && !choice.offered.has(name);
      const unknown = found && named?.find(isUnknown);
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
    const { seams, time, cycle } = listing;
    return {
      data: new PartitionedDataSet(partitions, { seams, time, cycle }),
      topologies: [MESH_NAME],
    };
  } finally {
    await listing.close?.();
  }
}
