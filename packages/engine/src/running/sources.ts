// The first stage of a stream.
import type { DataSet, PartitionListing, WholeMesh } from '@meshwright/dataset';
import { usableIds } from '@meshwright/dataset/internal';
import { logCategories } from '@meshwright/log';
import type { Needed, Pass, Setting, Stage } from './stage.js';
import { SMALL_PARTITION } from './workplace.js';

function passOver(listing: PartitionListing, needed: Needed, { ranks, signal }: Setting): Pass {
  const partitions = listing.partitions(needed);
  const ids = usableIds(partitions.map(({ id }) => id));
  let found: Set<string> | undefined;
  let isVerified = false;
  // One is read at a time: they may share a file, and a disk is quickest that way.
  let turn: Promise<unknown> = Promise.resolve();

  async function load(position: number): Promise<DataSet | undefined> {
    const loading = turn.then(() => {
      signal?.throwIfAborted();
      return logCategories.pipeline.scope('reading', () => partitions[position].load());
    });
    turn = loading.then(
      () => {},
      () => {},
    );
    const data = await loading;
    if (data) found ??= new Set();
    for (const { name } of data?.fields ?? []) found!.add(name);
    return data;
  }
  return {
    count: partitions.length,
    pieces: partitions.map(({ outline }, position) => ({
      id: ids[position],
      position,
      outline,
      load: () => load(position),
    })),
    async check(isWhole) {
      if (!isWhole || isVerified) return;
      isVerified = true;
      const reports = await ranks.gather({
        found: found && [...found],
        claims: listing.claims?.(),
      });
      if (!reports) return;
      const lists = reports.map((each) => each.found).filter((list) => list !== undefined);
      const claims = reports.map((each) => each.claims);
      await listing.verify?.(lists.length > 0 ? new Set(lists.flat()) : undefined, needed, claims);
    },
  };
}

/** Partitions that any rank can load. */
export function listedSource(list: () => PartitionListing | Promise<PartitionListing>): Stage {
  return async (setting) => {
    const listing = await list();
    const { seams, time, cycle } = listing;
    return {
      whole: { seams, time, cycle },
      hasBasisFields: listing.hasBasisFields ?? false,
      fieldNames: () => [...(listing.fieldNames?.() ?? [])],
      listsAllFields: listing.listsAllFields ?? false,
      start: ({ fields }) => Promise.resolve(passOver(listing, fields, setting)),
      close: async () => listing.close?.(),
    };
  };
}

/** Fewer partitions than this are done before overlapping them has got going. */
const FEWEST_OVERLAPPED = 4;

/** Partitions that are in memory, each rank having its `own`. */
export async function heldSource(
  own: readonly DataSet[],
  whole: WholeMesh,
  { ranks, device }: Setting,
): Promise<Stage> {
  const overlapped = own.length >= FEWEST_OVERLAPPED ? (device?.overlapping?.concurrency ?? 1) : 1;
  const described = own.map(({ metadata, fields, cellCount }, index) => ({
    index,
    home: ranks.rank,
    company: cellCount < SMALL_PARTITION ? overlapped - 1 : 0,
    id: metadata.domainId,
    names: fields.map(({ name }) => name),
    hasBasis: fields.some(({ association }) => association === 'basis'),
  }));
  const all = (await ranks.allGather(described)).flat();
  const ids = usableIds(all.map(({ id }) => id));
  const pieces = all.map(({ index, home, company }, position) => ({
    id: ids[position],
    position,
    home,
    company,
    load: () => Promise.resolve(own[index]),
  }));
  return () =>
    Promise.resolve({
      whole,
      hasBasisFields: all.some(({ hasBasis }) => hasBasis),
      fieldNames: () => [...new Set(all.flatMap(({ names }) => names))],
      listsAllFields: all.length > 0,
      start: () =>
        Promise.resolve({ pieces, count: pieces.length, isHeld: true, check: async () => {} }),
      close: async () => {},
    });
}
