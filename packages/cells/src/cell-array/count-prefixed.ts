import { DataError, type Scalar } from '@meshwright/types';
import { CellArray, type CellArrayOptions } from './cell-array.js';
import { IdList, type StoredIds } from './id-list.js';

/**
 * Reads the layout of older VTK files and of vtk.js: each cell's number of points, then its ids.
 *
 * @example
 * const cells = fromCountPrefixed([3, 0, 1, 2, 2, 2, 3]);
 */
export function fromCountPrefixed(list: ArrayLike<Scalar>, options?: CellArrayOptions): CellArray {
  const cells = new CellArray(options);
  for (let at = 0; at < list.length;) {
    const size = Number(list[at++]);
    if (!(Number.isInteger(size) && size >= 0 && at + size <= list.length)) {
      throw new DataError(
        `Entry ${at - 1} gives cell ${cells.cellCount} ${size} points, and ${list.length - at} entries follow.`,
      );
    }
    cells.insert();
    for (const end = at + size; at < end; at++) cells.insertPoint(Number(list[at]));
  }
  cells.squeeze();
  return cells;
}

/** Each cell's number of points, then its ids, in integers of the cell array's size. */
export function toCountPrefixed(cells: CellArray): StoredIds {
  const list = IdList.zeros(cells.bits, cells.cellCount + cells.connectivity.length);
  let end = 0;
  for (const cursor = cells.cursor(); cursor.next();) {
    list.set(end++, cursor.size);
    for (let at = 0; at < cursor.size; at++) list.set(end++, cursor.pointId(at));
  }
  return list.view;
}
