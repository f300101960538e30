import {
  allocateTypedArray,
  concatenatedArray,
  constantArray,
  copyArray,
  countingArray,
  permutedArray,
  wrapArray,
} from '@meshwright/arrays';
import { Id, UInt8 } from '@meshwright/types';
import { Shape } from '../shapes/shapes.js';
import { explicitCells, singleShapeCells } from './builders.js';
import type {
  CellSet,
  ExplicitCells,
  ExtrudedCells,
  IdArray,
  PolyhedronFaces,
  SingleShapeCells,
} from './cell-set.js';
import { countShapes, visitGridCell } from './queries.js';
import { checkFits } from './sizes.js';

function allocateIds(count: number): Int32Array {
  checkFits(count, 'connectivity entries');
  return allocateTypedArray(Id, count);
}

/** Some of the lists in `values`, copied end to end, and their new offsets. */
function pickLists(
  offsets: IdArray,
  values: IdArray,
  which: Int32Array,
): [offsets: Int32Array, values: Int32Array] {
  const [from, all] = [offsets.toTypedArray(), values.toTypedArray()];
  const ends = allocateIds(which.length + 1);
  const kept = allocateIds(which.reduce((sum, list) => sum + from[list + 1] - from[list], 0));
  let end = 0;
  which.forEach((list, n) => {
    for (let at = from[list]; at < from[list + 1]; at++) kept[end++] = all[at];
    ends[n + 1] = end;
  });
  return [ends, kept];
}

function picked(
  { shapes, faces, pointCount, ...cells }: ExplicitCells,
  cellIds: IdArray,
): ExplicitCells {
  const which = cellIds.toTypedArray();
  const [offsets, connectivity] = pickLists(cells.offsets, cells.connectivity, which);
  const [cellOffsets, faceIds] = faces
    ? pickLists(faces.cellOffsets, faces.faceIds, which)
    : [[], []];
  const keptShapes = copyArray(permutedArray(shapes, cellIds));
  return explicitCells({
    shapes: keptShapes,
    offsets,
    connectivity,
    pointCount,
    faces: faces && { ...faces, cellOffsets, faceIds },
  });
}

/** The same cells with their point ids listed. */
function listed(cells: CellSet): SingleShapeCells | ExtrudedCells | ExplicitCells {
  if (cells.kind === 'permuted') return picked(toExplicitCells(cells.source), cells.cellIds);
  if (cells.kind !== 'structured') return cells;
  const connectivity = allocateIds(cells.cellCount * 2 ** cells.extents.length);
  let at = 0;
  const add = (id: number): void => void (connectivity[at++] = id);
  for (let cell = 0; cell < cells.cellCount; cell++) visitGridCell(cells, cell, add);
  return singleShapeCells({ shape: cells.shape, connectivity, pointCount: cells.pointCount });
}

/** The same cells as shapes, offsets and connectivity. Arrays are shared or computed where possible. */
export function toExplicitCells(cellSet: CellSet): ExplicitCells {
  const cells = listed(cellSet);
  if (cells.kind === 'explicit') return cells;
  return explicitCells({
    shapes: constantArray(UInt8, cells.shape, cells.cellCount),
    offsets: countingArray(Id, 0, cells.pointsPerCell, cells.cellCount + 1),
    connectivity: cells.connectivity,
    pointCount: cells.pointCount,
  });
}

/** The same cells as a single-shape set, on which worklets run faster, if they are all alike. */
export function simplifyCells(cells: ExplicitCells): SingleShapeCells | ExplicitCells {
  const [shape, ...others] = countShapes(cells).keys();
  if (!shape || others.length > 0 || shape === Shape.polyhedron) return cells;
  const offsets = cells.offsets.toTypedArray();
  const pointsPerCell = offsets[1];
  if (pointsPerCell === 0) return cells;
  for (let cell = 0; cell < offsets.length; cell++) {
    if (offsets[cell] !== cell * pointsPerCell) return cells;
  }
  const { connectivity, pointCount } = cells;
  return singleShapeCells({ shape, pointsPerCell, connectivity, pointCount });
}

/** Joins id arrays, raising the ids of each by the `counts` of all before it. */
function joinIds(parts: IdArray[], counts: number[]): IdArray {
  const joined = allocateIds(parts.reduce((sum, part) => sum + part.length, 0));
  let [at, base] = [0, 0];
  parts.forEach((part, p) => {
    const ids = part.toTypedArray();
    for (let i = 0; i < ids.length; i++) joined[at++] = ids[i] + base;
    base += counts[p];
  });
  return wrapArray(joined);
}

/** Joins offset arrays, each of which starts with 0 and ends with its total. */
function joinOffsets(parts: IdArray[]): IdArray {
  const joined = allocateIds(parts.reduce((sum, part) => sum + part.length - 1, 1));
  let at = 0;
  for (const part of parts) {
    const [offsets, base] = [part.toTypedArray(), joined[at]];
    for (let i = 1; i < offsets.length; i++) joined[++at] = offsets[i] + base;
  }
  return wrapArray(joined);
}

function joinFaces(sets: ExplicitCells[]): PolyhedronFaces {
  const zeros = (length: number): IdArray => constantArray(Id, 0, length);
  const faces = sets.map(
    ({ faces, cellCount }) =>
      faces ?? {
        cellOffsets: zeros(cellCount + 1),
        faceIds: zeros(0),
        offsets: zeros(1),
        connectivity: zeros(0),
      },
  );
  const all = (key: keyof PolyhedronFaces): IdArray[] => faces.map((each) => each[key]);
  return {
    cellOffsets: joinOffsets(all('cellOffsets')),
    faceIds: joinIds(
      all('faceIds'),
      faces.map(({ offsets }) => offsets.length - 1),
    ),
    offsets: joinOffsets(all('offsets')),
    connectivity: joinIds(
      all('connectivity'),
      sets.map((set) => set.pointCount),
    ),
  };
}

/** The cells of all `cellSets` in order, over their points placed end to end. */
export function appendCells(cellSets: readonly CellSet[]): CellSet {
  if (cellSets.length === 1) return cellSets[0];
  const sets = cellSets.map(toExplicitCells);
  const pointCounts = sets.map((set) => set.pointCount);
  return simplifyCells(
    explicitCells({
      shapes: sets.length > 0 ? copyArray(concatenatedArray(sets.map((set) => set.shapes))) : [],
      offsets: joinOffsets(sets.map((set) => set.offsets)),
      connectivity: joinIds(
        sets.map((set) => set.connectivity),
        pointCounts,
      ),
      pointCount: pointCounts.reduce((sum, count) => sum + count, 0),
      faces: sets.some((set) => set.faces) ? joinFaces(sets) : undefined,
    }),
  );
}
