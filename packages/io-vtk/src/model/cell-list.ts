import { allocateTypedArray } from '@meshwright/arrays';
import {
  type CellSet,
  checkCells,
  explicitCells,
  type ExplicitParts,
  Shape,
  shapeInfo,
  singleShapeCells,
} from '@meshwright/cells';
import { Id, UInt8 } from '@meshwright/types';
import { Ids, isRun } from './ids.js';

/** Lists of point ids, as VTK's cell arrays hold them. */
export interface CellList {
  /** Where each cell starts in `connectivity`, and last, where they all end. */
  readonly offsets: Ids;
  readonly connectivity: Ids;
}

/** The list that two arrays make. */
export function cellList(offsets: Int32Array, connectivity: Int32Array): CellList {
  return { offsets: Ids.of(offsets), connectivity: Ids.of(connectivity) };
}

/** A list of no cells. */
export function emptyCellList(): CellList {
  return cellList(new Int32Array(1), new Int32Array(0));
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
    connectivity.set(list.connectivity.array, base);
    for (let i = 1; i < list.offsets.length; i++) offsets[++cell] = base + list.offsets.get(i);
  }
  return cellList(offsets, connectivity);
}

/** Throws what `wrong` makes of the first place where offsets fall. */
export function checkRising(ids: Ids, wrong: (found: string) => Error): void {
  if (ids.step) return;
  const offsets = ids.array;
  for (let at = 1; at < offsets.length; at++) {
    if (offsets[at] < offsets[at - 1]) throw wrong(`${offsets[at]} follows ${offsets[at - 1]}`);
  }
}

/** A file's cell types as bytes. Throws what `wrong` makes of the first that is no shape. */
export function toShapes(types: Int32Array, wrong: (problem: string) => Error): Uint8Array {
  if (shapeInfo(types[0]) && isRun(types, types[0], 0)) {
    return allocateTypedArray(UInt8, types.length).fill(types[0]);
  }
  for (let cell = 0; cell < types.length; cell++) {
    if ((cell > 0 && types[cell] === types[cell - 1]) || shapeInfo(types[cell])) continue;
    throw wrong(`Expected a VTK cell type for cell ${cell}, but found ${types[cell]}.`);
  }
  const shapes = allocateTypedArray(UInt8, types.length);
  shapes.set(types);
  return shapes;
}

/** Whether all of `shapes` are one that cells of `size` points may have. */
function areAlike(shapes: Uint8Array, size: number): boolean {
  const [shape] = shapes;
  const info = shapeInfo(shape);
  if (!info || shape === Shape.polyhedron || size !== (info.pointCount ?? size)) return false;
  // They are compared as 32-bit words, with the last few on their own.
  const words = new Int32Array(shapes.buffer, shapes.byteOffset, shapes.length >> 2);
  return isRun(words, 0x01010101 * shape, 0) && shapes.subarray(-3).every((each) => each === shape);
}

/**
 * The cells of a list whose offsets rise from 0 to its end, as a single-shape set if they are all
 * alike. Throws a `DataError` if they do not fit their shapes or the points.
 */
export function checkedCells(
  shapes: Uint8Array,
  { offsets, connectivity: ids, faces }: CellList & Pick<ExplicitParts, 'faces'>,
  pointCount: number,
): CellSet {
  const [pointsPerCell, connectivity] = [offsets.step, ids.array];
  const cells =
    pointsPerCell && areAlike(shapes, pointsPerCell)
      ? singleShapeCells({ shape: shapes[0] as Shape, pointsPerCell, connectivity, pointCount })
      : explicitCells({ shapes, offsets: offsets.array, connectivity, faces, pointCount });
  if (cells.kind !== 'single-shape' || ids.bound !== pointCount) checkCells(cells);
  return cells;
}
