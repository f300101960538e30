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

/** How far from the start each of `numbers` is `step` more than the last. */
function evenRun(numbers: Int32Array, step: number): number {
  let at = 1;
  // Four at a time, for speed.
  for (const end = numbers.length - 3; at < end; at += 4) {
    const next = (numbers[at - 1] + step) | 0;
    const late = (next + 2 * step) | 0;
    if (
      (numbers[at] ^ next) |
      (numbers[at + 1] ^ (next + step)) |
      (numbers[at + 2] ^ late) |
      (numbers[at + 3] ^ (late + step))
    )
      break;
  }
  while (at < numbers.length && numbers[at] === numbers[at - 1] + step) at++;
  return at;
}

/** Whether `offsets` start from 0 and go in equal steps, none of them down. */
function areEven(offsets: Int32Array): boolean {
  const [step, count] = [offsets[1], offsets.length - 1];
  return step >= 0 && offsets[count] === step * count && evenRun(offsets, step) > count;
}

/** Throws what `wrong` makes of the first place where `offsets` fall. */
export function checkRising(offsets: Int32Array, wrong: (found: string) => Error): void {
  if (areEven(offsets)) return;
  for (let at = 1; at < offsets.length; at++) {
    if (offsets[at] < offsets[at - 1]) throw wrong(`${offsets[at]} follows ${offsets[at - 1]}`);
  }
}

/** A file's cell types as bytes. Throws what `wrong` makes of the first that is no shape. */
export function toShapes(types: Int32Array, wrong: (problem: string) => Error): Uint8Array {
  if (shapeInfo(types[0]) && evenRun(types, 0) === types.length) {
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

function areAlike(shapes: Uint8Array, offsets: Int32Array): boolean {
  const [shape, size] = [shapes[0], offsets[1]];
  const info = shapeInfo(shape);
  if (!info || shape === Shape.polyhedron || size !== (info.pointCount ?? size)) return false;
  // The shapes are compared as 32-bit words, with the first and the last few on their own.
  const words = new Int32Array(shapes.buffer, shapes.byteOffset, shapes.length >> 2);
  const ends = [...shapes.subarray(0, 4), ...shapes.subarray(-4)];
  return (
    size > 0 &&
    ends.every((each) => each === shape) &&
    evenRun(words, 0) >= words.length &&
    areEven(offsets)
  );
}

/**
 * The cells of `list`, whose offsets rise from 0 to its end, as a single-shape set if they are all
 * alike. Throws a `DataError` if they do not fit their shapes or the points.
 */
export function checkedCells(
  shapes: Uint8Array,
  list: CellList & Pick<ExplicitParts, 'faces'>,
  pointCount: number,
): CellSet {
  const { offsets, connectivity } = list;
  const cells = areAlike(shapes, offsets)
    ? singleShapeCells({
        shape: shapes[0] as Shape,
        pointsPerCell: offsets[1],
        connectivity,
        pointCount,
      })
    : explicitCells({ shapes, ...list, pointCount });
  checkCells(cells);
  return cells;
}
