import { allocateTypedArray, type ArrayHandle, permutedArray, wrapArray } from '@meshwright/arrays';
import {
  cellDimension,
  type CellSet,
  countShapes,
  type ExplicitCells,
  Shape,
  shapeInfo,
  toExplicitCells,
} from '@meshwright/cells';
import type { DataSet, Field } from '@meshwright/dataset';
import { DataError, Id } from '@meshwright/types';
import { POLY_KINDS, type PolyKind, shapeOf } from './poly-data.js';
import type { Target } from './target.js';

/** The cells of one of poly data's lists. Offsets run from 0 to the end of `connectivity`. */
export type PolyList = Pick<ExplicitCells, 'offsets' | 'connectivity'>;

/** A data set's cells and fields in poly data's order. Lists with no cells may be absent. */
export interface PolyData {
  readonly lists: Partial<Record<PolyKind, PolyList>>;
  readonly fields: readonly Field[];
}

/** The other lists are numbered by the dimension of their cells. */
const STRIPS = POLY_KINDS.indexOf('strips');

/** Which of a cell's `size` points go along it or round it. */
type Outline = (size: number) => readonly number[];

const fixed =
  (...order: number[]): Outline =>
  () =>
    order;
const endsThenInside: Outline = (size) =>
  Array.from({ length: size }, (_, i) => (i === 0 ? 0 : i === size - 1 ? 1 : i + 1));
const cornersThenMidpoints =
  (corners?: number): Outline =>
  (size) => {
    const count = corners ?? size >> 1;
    return Array.from({ length: 2 * count }, (_, i) => (i >> 1) + (i & 1) * count);
  };

/** For each shape that poly data lacks, the poly-line or polygon that stands in for it. */
const OUTLINES: Partial<Record<number, Outline>> = {
  [Shape.pixel]: fixed(0, 1, 3, 2),
  [Shape.quadraticEdge]: endsThenInside,
  [Shape.cubicLine]: endsThenInside,
  [Shape.lagrangeCurve]: endsThenInside,
  [Shape.bezierCurve]: fixed(0, 1),
  [Shape.quadraticTriangle]: cornersThenMidpoints(3),
  [Shape.biquadraticTriangle]: cornersThenMidpoints(3),
  [Shape.quadraticQuad]: cornersThenMidpoints(4),
  [Shape.biquadraticQuad]: cornersThenMidpoints(4),
  [Shape.quadraticPolygon]: cornersThenMidpoints(),
  [Shape.quadraticLinearQuad]: fixed(0, 4, 1, 2, 5, 3),
  [Shape.lagrangeTriangle]: fixed(0, 1, 2),
  [Shape.bezierTriangle]: fixed(0, 1, 2),
  [Shape.lagrangeQuad]: fixed(0, 1, 2, 3),
  [Shape.bezierQuad]: fixed(0, 1, 2, 3),
};

/**
 * For each cell, the index of its list, or -1 if it has no points. VTK refuses a cell that is too
 * short for its list, so one of a single point is a vertex, and one of two a line.
 */
function listOfEachCell(cells: ExplicitCells, shapes: Uint8Array): Int8Array {
  const offsets = cells.offsets.toTypedArray();
  const lists = new Int8Array(shapes.length);
  for (let cell = 0; cell < shapes.length; cell++) {
    const shape = shapes[cell] as Shape;
    const dimension = Math.min(shapeInfo(shape).dimension, offsets[cell + 1] - offsets[cell] - 1);
    lists[cell] = shape === Shape.triangleStrip && dimension === 2 ? STRIPS : dimension;
  }
  return lists;
}

/** The one list that holds all of `cells` as they are, where their shape alone shows it. */
function soleList(cells: CellSet): PolyKind | undefined {
  if ((cells.kind !== 'structured' && cells.kind !== 'single-shape') || OUTLINES[cells.shape])
    return undefined;
  const { dimension, pointCount } = shapeInfo(cells.shape);
  return pointCount ? POLY_KINDS[dimension] : undefined;
}

/** The cells with the given ids, in that order, each as its outline if it needs one. */
function gather(cells: ExplicitCells, shapes: Uint8Array, ids: Int32Array): PolyList {
  const starts = cells.offsets.toTypedArray();
  const points = cells.connectivity.toTypedArray();
  const outlineOf = (cell: number): readonly number[] | undefined => {
    const size = starts[cell + 1] - starts[cell];
    return OUTLINES[shapes[cell]]?.(size).filter((point) => point < size);
  };

  const offsets = allocateTypedArray(Id, ids.length + 1);
  ids.forEach((cell, i) => {
    offsets[i + 1] = offsets[i] + (outlineOf(cell)?.length ?? starts[cell + 1] - starts[cell]);
  });
  const connectivity = allocateTypedArray(Id, offsets[ids.length]);
  ids.forEach((cell, i) => {
    const outline = outlineOf(cell);
    for (let at = offsets[i], point = 0; at < offsets[i + 1]; at++, point++) {
      connectivity[at] = points[starts[cell] + (outline ? outline[point] : point)];
    }
  });
  return { offsets: wrapArray(offsets), connectivity: wrapArray(connectivity) };
}

function checkShapes(shapes: readonly Shape[], { path, warn }: Target): void {
  const names = (some: Shape[]): string => some.map((shape) => shapeInfo(shape).name).join(', ');
  const solid = shapes.filter((shape) => shapeInfo(shape).dimension === 3);
  if (solid.length > 0) {
    throw new DataError(
      `${path}: Poly data cannot hold 3-D cells (${names(solid)}). Write a .vtu file instead, or take the external faces first.`,
    );
  }
  const curved = shapes.filter((shape) => shape !== Shape.pixel && OUTLINES[shape]);
  if (curved.length > 0) {
    warn(
      `Poly data cannot hold curved cells (${names(curved)}), so they are written with straight edges. A .vtu file keeps them.`,
    );
  }
}

/** Whether there are `cells`, and poly data would keep the shape and the place of each. */
export function isPolyData(cellSet: CellSet): boolean {
  if (cellSet.cellCount === 0 || cellDimension(cellSet) === 3) return false;
  const cells = toExplicitCells(cellSet);
  const [shapes, offsets] = [cells.shapes.toTypedArray(), cells.offsets.toTypedArray()];
  return listOfEachCell(cells, shapes).every(
    (list, cell, lists) =>
      list >= (cell > 0 ? lists[cell - 1] : 0) &&
      shapes[cell] === shapeOf(POLY_KINDS[list], offsets[cell + 1] - offsets[cell]),
  );
}

/** Sorts the cells of `data` into poly data's lists, but for those that have one of `marks`. */
export function toPolyData(data: DataSet, target: Target, marks?: Uint8Array): PolyData {
  checkShapes([...countShapes(data.cells).keys()], target);
  const cells = toExplicitCells(data.cells);
  const sole = soleList(data.cells);
  if (sole && !marks?.some(Boolean)) return { lists: { [sole]: cells }, fields: data.fields };

  const shapes = cells.shapes.toTypedArray();
  const listOf = listOfEachCell(cells, shapes);
  const emptyCount = listOf.reduce((count, list) => count + Number(list < 0), 0);
  marks?.forEach((mark, cell) => (listOf[cell] = mark ? -1 : listOf[cell]));
  const order = allocateTypedArray(Id, cells.cellCount);
  const lists: PolyData['lists'] = {};
  let end = 0;
  POLY_KINDS.forEach((kind, list) => {
    const start = end;
    for (let cell = 0; cell < listOf.length; cell++) if (listOf[cell] === list) order[end++] = cell;
    if (end > start) lists[kind] = gather(cells, shapes, order.subarray(start, end));
  });
  if (emptyCount > 0) {
    target.warn(`Poly data cannot hold cells with no points, so ${emptyCount} are left out.`);
  }
  const kept = wrapArray(order.subarray(0, end));
  const reordered = (values: ArrayHandle): ArrayHandle => permutedArray(values, kept);
  const fields = data.fields.map((field) =>
    field.association === 'cell' ? { ...field, values: reordered(field.values) } : field,
  );
  return { lists, fields };
}
