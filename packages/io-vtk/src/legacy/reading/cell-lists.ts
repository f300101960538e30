import { allocateTypedArray } from '@meshwright/arrays';
import { Id } from '@meshwright/types';
import {
  type CellList,
  cellList,
  checkRising,
  emptyCellList,
  toShapes,
} from '../../model/cell-list.js';
import type { Ids } from '../../model/ids.js';
import { readIds } from './arrays.js';
import type { Cursor } from './cursor.js';
import { readNumberType } from './data-types.js';
import { readMetadata } from './metadata.js';

/**
 * Drops the size before each cell's ids, in place, and fills `offsets`.
 *
 * @returns How many cells fit in `packed`.
 */
function dropSizes(packed: Int32Array, offsets: Int32Array): number {
  let [from, to, cell] = [0, 0, 0];
  while (cell + 1 < offsets.length && from < packed.length) {
    const size = packed[from++];
    if (size < 0 || size > packed.length - from) break;
    for (const end = from + size; from < end; from++) packed[to++] = packed[from];
    offsets[++cell] = to;
  }
  return cell;
}

/** The form before version 5: each cell's size, and then its ids. */
function readPacked(cursor: Cursor, cellCount: number, size: number, what: string): CellList {
  const { start } = cursor;
  const mismatch = (found: string): Error =>
    cursor.error(
      `Expected ${cellCount} cells in the ${size} numbers of ${what}, but ${found}.`,
      start,
    );
  if (cellCount > size) throw mismatch('each cell takes at least one');
  const packed = readIds(cursor, size, what).array;
  const offsets = allocateTypedArray(Id, cellCount + 1);
  const fitted = dropSizes(packed, offsets);
  if (fitted < cellCount) throw mismatch(`cell ${fitted} does not fit`);
  const used = cellCount + offsets[cellCount];
  if (used !== size) throw mismatch(`they take only ${used}`);
  return cellList(offsets, packed.subarray(0, size - cellCount));
}

function readTypedIds(cursor: Cursor, count: number, what: string, bound?: number): Ids {
  const ids = readIds(cursor, count, what, readNumberType(cursor), bound);
  readMetadata(cursor, 1);
  return ids;
}

/** The form from version 5 on: `OFFSETS` and `CONNECTIVITY`. */
function readSplit(
  cursor: Cursor,
  offsetCount: number,
  size: number,
  what: string,
  pointCount?: number,
): CellList {
  const { start } = cursor;
  const given = readTypedIds(cursor, offsetCount, `the offsets of ${what}`);
  const offsets = offsetCount > 0 ? given : emptyCellList().offsets;
  const wrong = (found: string): Error =>
    cursor.error(`Expected the offsets of ${what} to rise from 0 to ${size}, but ${found}.`, start);
  const [first, last] = [offsets.get(0), offsets.last];
  if (first !== 0 || last !== size) throw wrong(`they run from ${first} to ${last}`);
  checkRising(offsets, wrong);
  cursor.expect('CONNECTIVITY');
  return {
    offsets,
    connectivity: readTypedIds(cursor, size, `the connectivity of ${what}`, pointCount),
  };
}

/** Reads what follows `CELLS`, `POLYGONS` or another such `keyword`. */
export function readCellList(cursor: Cursor, keyword: string, pointCount?: number): CellList {
  const [count, size] = [cursor.count('cells'), cursor.count('connectivity entries')];
  if (cursor.accept('OFFSETS')) return readSplit(cursor, count, size, keyword, pointCount);
  return readPacked(cursor, count, size, keyword);
}

/** Reads what follows `CELL_TYPES`. */
export function readCellTypes(cursor: Cursor): Uint8Array {
  const { start } = cursor;
  const types = readIds(cursor, cursor.count('cell types'), 'CELL_TYPES').array;
  return toShapes(types, (problem) => cursor.error(problem, start));
}
