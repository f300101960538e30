import { Shape, shapeInfo, toExplicitCells } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import { cellMarks } from '@meshwright/dataset/internal';
import { triangulatePolygon } from './polygons.js';

/** Points, line segments or triangles. */
export interface Primitives {
  /** The point at each corner of one after another. */
  readonly corners: number[];
  /** The cell that each comes from, or -1 for a point of a data set that has no cells. */
  readonly cells: number[];
}

/** A data set's primitives by dimension, and how many cells gave none for want of finite points. */
export interface Decomposition {
  readonly byDimension: readonly Primitives[];
  readonly nonFinite: number;
}

/** Whether cells of `shape` have points that are not corners. */
export function isCurved(shape: Shape): boolean {
  return shape >= Shape.quadraticEdge;
}

/** The points that go along a line, or round a polygon. A curved cell lists its corners first. */
function outlineOf(shape: Shape, ids: Int32Array): Int32Array {
  if (shape === Shape.pixel) return Int32Array.of(ids[0], ids[1], ids[3], ids[2]);
  if (!isCurved(shape)) return ids;
  if (shape === Shape.quadraticPolygon) return ids.subarray(0, ids.length >> 1);
  const { dimension, name } = shapeInfo(shape);
  return ids.subarray(0, dimension === 1 ? 2 : name.endsWith('triangle') ? 3 : 4);
}

function addCorners(
  shape: Shape,
  ids: Int32Array,
  positions: Float64Array,
  corners: number[],
): void {
  const { dimension } = shapeInfo(shape);
  const outline = outlineOf(shape, ids);
  if (dimension === 0) {
    for (const id of ids) corners.push(id);
  } else if (dimension === 1) {
    for (let i = 1; i < outline.length; i++) corners.push(outline[i - 1], outline[i]);
  } else if (shape === Shape.triangleStrip || outline.length <= 3) {
    // Every other triangle of a strip is turned over, so that all face one way.
    for (let i = 2; i < outline.length; i++)
      corners.push(ids[i - 2 + (i & 1)], ids[i - 1 - (i & 1)], ids[i]);
  } else {
    for (const id of triangulatePolygon(outline, positions)) corners.push(id);
  }
}

/** Cuts the visible cells of `data`, which has no 3-D ones, into what glTF draws. */
export function decompose(data: DataSet, positions: Float64Array): Decomposition {
  const byDimension = [0, 1, 2].map((): Primitives => ({ corners: [], cells: [] }));
  const marks = cellMarks(data, false);
  const isFinite = (id: number): boolean =>
    Number.isFinite(
      Math.fround(
        Math.abs(positions[3 * id]) +
          Math.abs(positions[3 * id + 1]) +
          Math.abs(positions[3 * id + 2]),
      ),
    );
  let nonFinite = 0;
  const add = (cell: number, shape: Shape, ids: Int32Array): void => {
    if (!ids.every(isFinite)) return void nonFinite++;
    const { dimension } = shapeInfo(shape);
    const { corners, cells } = byDimension[dimension];
    addCorners(shape, ids, positions, corners);
    while (cells.length * (dimension + 1) < corners.length) cells.push(cell);
  };

  const cells = toExplicitCells(data.cells);
  const [shapes, offsets, ids] = [
    cells.shapes.toTypedArray(),
    cells.offsets.toTypedArray(),
    cells.connectivity.toTypedArray(),
  ];
  shapes.forEach((shape, cell) => {
    if (!marks?.[cell]) add(cell, shape as Shape, ids.subarray(offsets[cell], offsets[cell + 1]));
  });
  if (data.cellCount === 0) {
    for (let point = 0; point < data.pointCount; point++)
      add(-1, Shape.vertex, Int32Array.of(point));
  }
  return { byDimension, nonFinite };
}
