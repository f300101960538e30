// Arrays of ids and lists of them, worked on wherever they lie.
import { allocateArray, type ArrayHandle, permutedArray, viewArray } from '@meshwright/arrays';
import type { IdArray } from '@meshwright/cells';
import { checkFits } from '@meshwright/cells/internal';
import { Id } from '@meshwright/types';
import {
  atomic,
  constant,
  countsToOffsets,
  fieldIn,
  mapField,
  offsetsToCounts,
  repeatIndices,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import type { FilterContext } from '../contract/context.js';

/** Lists of ids, end to end. */
export interface IdLists {
  /** Where each list starts, and last, where they all end. */
  readonly offsets: IdArray;
  readonly connectivity: IdArray;
}

/** Where each list starts. */
export const startsOf = (offsets: IdArray): IdArray => viewArray(offsets, 0, offsets.length - 1);

/** Where each list ends. */
export const endsOf = (offsets: IdArray): IdArray => viewArray(offsets, 1);

/** Empty lists of the given sizes. */
export async function allocateLists(sizes: ArrayHandle, context: FilterContext): Promise<IdLists> {
  const { offsets, total } = await countsToOffsets(sizes, context);
  return { offsets, connectivity: allocateArray(Id, total) };
}

/** New connectivity of `size` entries, which may be more than a partition can hold. */
export function allocateConnectivity(size: number): IdArray {
  checkFits(size, 'connectivity entries');
  return allocateArray(Id, size);
}

const copyList = mapField({
  name: 'copyList',
  args: {
    from: fieldIn(Id),
    start: fieldIn(Id),
    end: fieldIn(Id),
    ids: wholeIn(Id),
    copies: wholeOut(Id),
  },
  body: ({ from, start, end, ids, copies }) => {
    for (let n = 0; n < end - start; n++) copies.set(start + n, ids.get(from + n));
  },
});

/** Copies of the `chosen` lists. */
export async function copyLists(
  { offsets, connectivity }: IdLists,
  chosen: IdArray,
  context: FilterContext,
): Promise<IdLists> {
  const sizes = await offsetsToCounts(offsets, context);
  const copies = await allocateLists(permutedArray(sizes, chosen), context);
  await context.invoke(copyList, {
    from: permutedArray(offsets, chosen),
    start: startsOf(copies.offsets),
    end: endsOf(copies.offsets),
    ids: connectivity,
    copies: copies.connectivity,
  });
  return copies;
}

/** With an `amount` of 0, this copies ids into an array that is already there. */
export const addToIds = mapField({
  name: 'addToIds',
  args: { id: fieldIn(Id), amount: constant(Id) },
  returns: Id,
  body: ({ id, amount }) => id + amount,
});

const markUsed = mapField({
  name: 'markUsed',
  args: { id: fieldIn(Id), used: atomic(Id) },
  body: ({ id, used }) => {
    // Writing only once keeps threads from taking each other's cache lines.
    if (used.get(id) === 0) used.set(id, 1);
  },
});

/** Stores each kept id's place among the kept ones, at that id in `numbers`. */
export const numberKept = mapField({
  name: 'numberKept',
  args: { id: fieldIn(Id), numbers: wholeOut(Id) },
  body: ({ id, numbers, index }) => numbers.set(id, index),
});

/** Those of the ids below `count` that occur in `ids`, in order, and each one's place among them. */
export async function usedIds(
  ids: IdArray,
  count: number,
  context: FilterContext,
): Promise<{ kept: IdArray; numbers: IdArray }> {
  const numbers = allocateArray(Id, count);
  await context.invoke(markUsed, { id: ids, used: numbers });
  const kept = await repeatIndices(numbers, context);
  await context.invoke(numberKept, { id: kept, numbers });
  return { kept, numbers };
}

const renumberInPlace = mapField({
  name: 'renumber',
  args: { ids: wholeOut(Id), numbers: wholeIn(Id) },
  body: ({ ids, numbers, index }) => ids.set(index, numbers.get(ids.get(index))),
});

/** Overwrites each of `ids` with its entry in `numbers`. */
export async function renumber(
  ids: IdArray,
  numbers: IdArray,
  context: FilterContext,
): Promise<void> {
  await context.invoke(renumberInPlace, { ids, numbers }, { count: ids.length });
}
