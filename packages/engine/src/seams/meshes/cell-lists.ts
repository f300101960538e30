// Cells as plain arrays on the host, where borders are found and put together.
import { allocateTypedArray } from '@meshwright/arrays';
import {
  type CellSet,
  explicitCells,
  type PolyhedronFaces,
  Shape,
  singleShapeCells,
  toExplicitCells,
} from '@meshwright/cells';
import { appendCells, simplifyCells } from '@meshwright/cells/internal';
import { Id, UInt8 } from '@meshwright/types';
import type { ListedCells } from '../../cells/copy-cells.js';

export interface CellLists {
  readonly shapes: Uint8Array;
  readonly offsets: Int32Array;
  readonly ids: Int32Array;
  /** Those of the polyhedra, if there are any. */
  readonly faces?: Readonly<Record<keyof PolyhedronFaces, Int32Array>>;
}

export function listsOf(set: CellSet): CellLists {
  const { shapes, offsets, connectivity, faces } = toExplicitCells(set);
  const lists = {
    ids: connectivity.toTypedArray(),
    faces: faces && {
      cellOffsets: faces.cellOffsets.toTypedArray(),
      faceIds: faces.faceIds.toTypedArray(),
      offsets: faces.offsets.toTypedArray(),
      connectivity: faces.connectivity.toTypedArray(),
    },
  };
  if (!('pointsPerCell' in set))
    return { ...lists, shapes: shapes.toTypedArray(), offsets: offsets.toTypedArray() };
  const starts = new Int32Array(set.cellCount + 1);
  for (let cell = 0; cell < starts.length; cell++) starts[cell] = cell * set.pointsPerCell;
  return { ...lists, shapes: new Uint8Array(set.cellCount).fill(set.shape), offsets: starts };
}

/** Some cells of one list, and the new number of each of their points. By default they keep theirs. */
export interface Selection {
  readonly lists: CellLists;
  readonly cells: ArrayLike<number>;
  readonly numbers?: Int32Array;
}

/** The selected cells, end to end. */
export function joinedLists(selections: readonly Selection[]): CellLists {
  let [count, total] = [0, 0];
  for (const { lists, cells } of selections) {
    count += cells.length;
    for (let n = 0; n < cells.length; n++)
      total += lists.offsets[cells[n] + 1] - lists.offsets[cells[n]];
  }
  const shapes = allocateTypedArray(UInt8, count);
  const [offsets, ids] = [allocateTypedArray(Id, count + 1), allocateTypedArray(Id, total)];
  let [to, end] = [0, 0];
  for (const { lists, cells, numbers } of selections) {
    for (let n = 0; n < cells.length; n++) {
      for (let at = lists.offsets[cells[n]]; at < lists.offsets[cells[n] + 1]; at++)
        ids[end++] = numbers ? numbers[lists.ids[at]] : lists.ids[at];
      shapes[to] = lists.shapes[cells[n]];
      offsets[++to] = end;
    }
  }
  const faces = shapes.includes(Shape.polyhedron) ? joinedFaces(selections) : undefined;
  return { shapes, offsets, ids, faces };
}

/** All cells of `parts`, end to end. */
export function chained(parts: readonly CellLists[]): CellLists {
  const all = ({ shapes }: CellLists): Int32Array => new Int32Array(shapes.length).map((_, n) => n);
  return joinedLists(parts.map((lists) => ({ lists, cells: all(lists) })));
}

function joinedFaces(selections: readonly Selection[]): CellLists['faces'] {
  const [cellOffsets, offsets, connectivity]: number[][] = [[0], [0], []];
  for (const { lists, cells, numbers } of selections) {
    for (let n = 0; n < cells.length; n++) {
      eachFace(lists, cells[n], (ids, start, end) => {
        for (let at = start; at < end; at++) connectivity.push(numbers?.[ids[at]] ?? ids[at]);
        offsets.push(connectivity.length);
      });
      cellOffsets.push(offsets.length - 1);
    }
  }
  return {
    cellOffsets: Int32Array.from(cellOffsets),
    faceIds: new Int32Array(offsets.length - 1).map((_, face) => face),
    offsets: Int32Array.from(offsets),
    connectivity: Int32Array.from(connectivity),
  };
}

/** Visits the faces that a polyhedron lists. */
export function eachFace(
  { faces }: CellLists,
  cell: number,
  visit: (ids: Int32Array, start: number, end: number) => void,
): void {
  if (!faces) return;
  for (let at = faces.cellOffsets[cell]; at < faces.cellOffsets[cell + 1]; at++)
    visit(
      faces.connectivity,
      faces.offsets[faces.faceIds[at]],
      faces.offsets[faces.faceIds[at] + 1],
    );
}

export function cellSetOf({ ids, ...lists }: CellLists, pointCount: number): ListedCells {
  return simplifyCells(explicitCells({ ...lists, connectivity: ids, pointCount }));
}

/** The cells around each point. */
export interface PointLinks {
  readonly offsets: Int32Array;
  readonly cells: Int32Array;
}

export function linksOf({ offsets: starts, ids }: CellLists, count: number): PointLinks {
  const offsets = new Int32Array(count + 2);
  for (let at = 0; at < ids.length; at++) offsets[ids[at] + 2]++;
  for (let point = 2; point < offsets.length; point++) offsets[point] += offsets[point - 1];
  const cells = new Int32Array(offsets[count + 1]);
  for (let cell = 0; cell < starts.length - 1; cell++)
    for (let at = starts[cell]; at < starts[cell + 1]; at++) cells[offsets[ids[at] + 1]++] = cell;
  return { offsets, cells };
}

/** `own` among other cells over the same points. */
export function amid(
  before: CellLists,
  own: CellSet,
  after: CellLists,
  pointCount: number,
): CellSet {
  const lent = [before, after].map((lists) => cellSetOf(lists, pointCount));
  const isAlike = (cells: CellSet): boolean =>
    cells.cellCount === 0 ||
    (cells.kind === 'single-shape' &&
      own.kind === 'single-shape' &&
      cells.shape === own.shape &&
      cells.pointsPerCell === own.pointsPerCell);
  if (own.kind !== 'single-shape' || !lent.every(isAlike))
    return appendCells([
      { ...lent[0], pointCount: 0 },
      { ...toExplicitCells(own), pointCount: 0 },
      lent[1],
    ]);
  const ids = allocateTypedArray(
    Id,
    before.ids.length + own.connectivity.length + after.ids.length,
  );
  ids.set(before.ids);
  ids.set(own.connectivity.toTypedArray(), before.ids.length);
  ids.set(after.ids, ids.length - after.ids.length);
  return singleShapeCells({ ...own, connectivity: ids, pointCount });
}
