import { allocateTypedArray } from '@meshwright/arrays';
import { Id } from '@meshwright/types';

/** Lists of point ids, as VTK's cell arrays hold them. */
export interface CellList {
  /** Where each cell starts in `connectivity`, and last, where they all end. */
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
}

/** A list of no cells. */
export function emptyCellList(): CellList {
  return { offsets: new Int32Array(1), connectivity: new Int32Array(0) };
}

/** The cells of all `lists` in order, over the same points. */
export function joinCellLists(lists: readonly CellList[]): CellList {
  const filled = lists.filter((list) => list.offsets.length > 1);
  if (filled.length === 1) return filled[0];
  const total = (size: (list: CellList) => number): number =>
    filled.reduce((sum, list) => sum + size(list), 0);
  const offsets = allocateTypedArray(Id, total((list) => list.offsets.length - 1) + 1);
  const connectivity = allocateTypedArray(
    Id,
    total((list) => list.connectivity.length),
  );
  let cell = 0;
  for (const list of filled) {
    const base = offsets[cell];
    connectivity.set(list.connectivity, base);
    for (let i = 1; i < list.offsets.length; i++) offsets[++cell] = base + list.offsets[i];
  }
  return { offsets, connectivity };
}
