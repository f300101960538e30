// The first stage of a stream.
import type { DataSet, PartitionListing } from '@meshwright/dataset';
import type { Ranks } from '@meshwright/filters';
import { usableIds } from '@meshwright/io/internal';
import { logCategories } from '@meshwright/log';
import type { Needed, Pass, Setting, Stage } from './stage.js';

function passOver(listing: PartitionListing, needed: Needed, { ranks, signal }: Setting): Pass {
  const partitions = listing.partitions(needed);
  const ids = usableIds(partitions.map(({ id }) => id));
  let found: Set<string> | undefined;
  let isVerified = false;
  // One is read at a time: they may share a file, and a disk is quickest that way.
  let turn: Promise<unknown> = Promise.resolve();

  async function load(position: number): Promise<DataSet | undefined> {
    const loading = turn.then(() => {
      signal.throwIfAborted();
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
      const lists = (await ranks.gather(found && [...found]))?.filter((list) => list !== undefined);
      if (lists)
        await listing.verify?.(lists.length > 0 ? new Set(lists.flat()) : undefined, needed);
    },
  };
}

/** Partitions that any rank can load. */
export function listedSource(list: () => PartitionListing | Promise<PartitionListing>): Stage {
  return async (setting) => {
    const listing = await list();
    return {
      hasBasisFields: listing.hasBasisFields ?? false,
      fieldNames: () => [...(listing.fieldNames?.() ?? [])],
      listsAllFields: listing.listsAllFields ?? false,
      start: (needed) => Promise.resolve(passOver(listing, needed, setting)),
      close: async () => listing.close?.(),
    };
  };
}

/** Partitions that are in memory, each rank having its `own`. */
export async function heldSource(own: readonly DataSet[], ranks: Ranks): Promise<Stage> {
  const described = own.map(({ metadata, fields }, index) => ({
    index,
    home: ranks.rank,
    id: metadata.domainId,
    hasBasis: fields.some(({ association }) => association === 'basis'),
  }));
  const all = (await ranks.allGather(described)).flat();
  const ids = usableIds(all.map(({ id }) => id));
  const pieces = all.map(({ index, home }, position) => ({
    id: ids[position],
    position,
    home,
    load: () => Promise.resolve(own[index]),
  }));
  return () =>
    Promise.resolve({
      hasBasisFields: all.some(({ hasBasis }) => hasBasis),
      fieldNames: () => [],
      listsAllFields: false,
      start: () => Promise.resolve({ pieces, count: pieces.length, check: async () => {} }),
      close: async () => {},
    });
}
