// Cells as plain arrays on the host, where borders are found and put together.
import { allocateTypedArray } from '@meshwright/arrays';
import {
  type CellSet,
  explicitCells,
  type PolyhedronFaces,
  Shape,
  type SingleShapeCells,
  singleShapeCells,
  toExplicitCells,
} from '@meshwright/cells';
import { appendCells, simplifyCells } from '@meshwright/cells/internal';
import { Id } from '@meshwright/types';
import type { ListedCells } from '../../cells/copy-cells.js';

export interface CellLists {
  readonly shapes: Uint8Array;
  readonly offsets: Int32Array;
  readonly ids: Int32Array;
  /** Their one shape and size, if they are known to be alike. */
  readonly alike?: Pick<SingleShapeCells, 'shape' | 'pointsPerCell'>;
  /** Those of the polyhedra, if there are any. */
  readonly faces?: Readonly<Record<keyof PolyhedronFaces, Int32Array>>;
}

/** Lists of cells that are alike differ only in their ids, so they share the rest, which never changes. */
const MOST_KNOWN = 1 << 20;
const known = new Map<number, Pick<CellLists, 'shapes' | 'offsets'>>();

function alikeLists(alike: NonNullable<CellLists['alike']>, ids: Int32Array): CellLists {
  const { shape, pointsPerCell } = alike;
  const [key, count] = [256 * pointsPerCell + shape, ids.length / pointsPerCell];
  let { shapes, offsets } = known.get(key) ?? {};
  if (!shapes || !offsets || shapes.length < count) {
    shapes = new Uint8Array(count).fill(shape);
    offsets = new Int32Array(count + 1);
    for (let cell = 0; cell <= count; cell++) offsets[cell] = cell * pointsPerCell;
    if (count <= MOST_KNOWN) known.set(key, { shapes, offsets });
  }
  return {
    shapes: shapes.subarray(0, count),
    offsets: offsets.subarray(0, count + 1),
    ids,
    alike,
    faces: undefined,
  };
}

export function listsOf(set: CellSet): CellLists {
  const { shapes, offsets, connectivity, faces } = toExplicitCells(set);
  const ids = connectivity.toTypedArray();
  if ('pointsPerCell' in set)
    return alikeLists({ shape: set.shape, pointsPerCell: set.pointsPerCell }, ids);
  return {
    shapes: shapes.toTypedArray(),
    offsets: offsets.toTypedArray(),
    ids,
    alike: undefined,
    faces: faces && {
      cellOffsets: faces.cellOffsets.toTypedArray(),
      faceIds: faces.faceIds.toTypedArray(),
      offsets: faces.offsets.toTypedArray(),
      connectivity: faces.connectivity.toTypedArray(),
    },
  };
}

/** What all of some lists are alike in, if they are. */
function commonTo(all: readonly CellLists[]): CellLists['alike'] {
  const [{ alike } = { alike: undefined }] = all;
  const isSame = (other: CellLists): boolean =>
    other.alike?.shape === alike?.shape && other.alike?.pointsPerCell === alike?.pointsPerCell;
  return all.every(isSame) ? alike : undefined;
}

/** Some cells of one list, and the new number of each of their points. By default they keep theirs. */
export interface Selection {
  readonly lists: CellLists;
  readonly cells: Int32Array;
  readonly numbers?: Int32Array;
}

function copyIds(
  { lists: { offsets, ids }, cells, numbers }: Selection,
  into: Int32Array,
  start: number,
): number {
  let end = start;
  for (let n = 0; n < cells.length; n++)
    for (let at = offsets[cells[n]], last = offsets[cells[n] + 1]; at < last; at++)
      into[end++] = ids[at];
  if (numbers) for (let at = start; at < end; at++) into[at] = numbers[into[at]];
  return end;
}

/** The selected cells, end to end. */
export function joinedLists(selections: readonly Selection[]): CellLists {
  const count = selections.reduce((sum, { cells }) => sum + cells.length, 0);
  const withIds = (size: number): Int32Array => {
    const ids = new Int32Array(size);
    selections.reduce((end, selection) => copyIds(selection, ids, end), 0);
    return ids;
  };
  const alike = commonTo(selections.map(({ lists }) => lists));
  if (alike) return alikeLists(alike, withIds(count * alike.pointsPerCell));

  const [shapes, offsets] = [new Uint8Array(count), new Int32Array(count + 1)];
  let to = 0;
  for (const { lists, cells } of selections) {
    for (let n = 0; n < cells.length; n++, to++) {
      shapes[to] = lists.shapes[cells[n]];
      offsets[to + 1] = offsets[to] + lists.offsets[cells[n] + 1] - lists.offsets[cells[n]];
    }
  }
  const faces = shapes.includes(Shape.polyhedron) ? joinedFaces(selections) : undefined;
  return { shapes, offsets, ids: withIds(offsets[count]), alike, faces };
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

export function cellSetOf({ ids, alike, ...lists }: CellLists, pointCount: number): ListedCells {
  if (alike) return singleShapeCells({ ...alike, connectivity: ids, pointCount });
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

/** All cells of `parts`, which are over the same points, end to end. */
export function chained(parts: readonly CellLists[], pointCount: number): CellSet {
  const alike = commonTo(parts);
  // Appending raises the ids of each part by the points of those before it.
  if (!alike)
    return appendCells(
      parts.map((lists, n) => cellSetOf(lists, n + 1 < parts.length ? 0 : pointCount)),
    );
  const connectivity = allocateTypedArray(
    Id,
    parts.reduce((sum, { ids }) => sum + ids.length, 0),
  );
  parts.reduce((at, { ids }) => (connectivity.set(ids, at), at + ids.length), 0);
  return singleShapeCells({ ...alike, connectivity, pointCount });
}
