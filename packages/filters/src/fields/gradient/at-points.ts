// The gradient at a point is the mean of the derivatives that the cells around it have there.
import { allocateArray, type ArrayHandle, constantArray } from '@meshwright/arrays';
import { cellMath } from '@meshwright/cell-math';
import { type CellSet, Shape, singleShapeCells } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { dimensionOf, shapeOfEach, startsOf } from '@meshwright/engine/internal';
import { Id, UInt8, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  AnyVec,
  cellsIn,
  fieldIn,
  like,
  pointsIn,
  shapesPresent,
  visitCells,
  visitPoints,
  wholeOut,
} from '@meshwright/worklet';
import { cornerOffsets } from '../../connectivity/corner-offsets.js';
import { pointMeans } from '../point-means.js';
import { zeroGradients } from './zero-gradients.js';

/** Whether a derivative is NaN because its cell has collapsed, and not because of the field. */
function isCollapsed(slopes: readonly number[], values: readonly (readonly number[])[]): boolean {
  if (!Number.isNaN(slopes[0])) return false;
  for (const value of values) if (!Number.isFinite(value[0])) return false;
  return true;
}

const inSimplex = visitCells({
  name: 'slopesInSimplex',
  args: { points: pointsIn(Vec3f64), values: pointsIn(AnyVec), zero: fieldIn(AnyVec) },
  returns: { slopes: like('zero'), weights: UInt8 },
  uses: { derivative: cellMath.derivativeVec, isCollapsed },
  body: ({ shape, points, values }, { derivative, isCollapsed }) => {
    const slopes = derivative(shape, points, values, [0, 0, 0]);
    return { slopes, weights: isCollapsed(slopes, values) ? 0 : 1 };
  },
});

const highestDimension = visitPoints({
  name: 'highestDimension',
  args: { shapes: cellsIn(Id) },
  returns: UInt8,
  uses: { dimension: cellMath.dimension },
  body: ({ shapes }, { dimension }) => {
    let highest = 0;
    for (const shape of shapes) highest = Math.max(highest, dimension(shape));
    return highest;
  },
});

/** A face that lies on a solid knows only a part of the gradient, so the highest dimension counts. */
const atCorners = visitCells({
  name: 'slopesAtCorners',
  args: {
    points: pointsIn(Vec3f64),
    values: pointsIn(AnyVec),
    highest: pointsIn(Id),
    start: fieldIn(Id),
    ids: wholeOut(Id),
    slopes: wholeOut(AnyVec),
    weights: wholeOut(UInt8),
  },
  uses: { Shape, cellMath, isCollapsed, vecMath },
  body: (cell, { Shape, cellMath, isCollapsed, vecMath }) => {
    const { shape, pointCount, points, values, start } = cell;
    const dimension = cellMath.dimension(shape);
    // A point of a poly-line or strip is in several lines or triangles, of which each has a say.
    const isChain = shape === Shape.polyLine || shape === Shape.triangleStrip;
    let n = -1;
    while (++n < pointCount) {
      cell.ids.set(start + n, cell.pointIds[n]);
      if (cell.highest[n] !== dimension) continue;
      if (shape === Shape.polyhedron && n > 0 && cell.highest[0] === dimension) {
        cell.slopes.set(start + n, cell.slopes.get(start));
        cell.weights.set(start + n, cell.weights.get(start));
        continue;
      }
      let [sum, count] = [cell.slopes.get(start + n), 0];
      const last = isChain ? Math.min(n, pointCount - 1 - dimension) : 0;
      for (let piece = isChain ? Math.max(0, n - dimension) : 0; piece <= last; piece++) {
        const at: Vec3 = isChain
          ? [(piece + dimension / 2) / (pointCount - 1), 0.5, 0]
          : cellMath.corner(shape, pointCount, n);
        const slopes = cellMath.derivativeVec(shape, points, values, at);
        if (!isCollapsed(slopes, values)) [sum, count] = [vecMath.add(sum, slopes), count + 1];
      }
      cell.slopes.set(start + n, vecMath.scale(sum, 1 / Math.max(count, 1)));
      cell.weights.set(start + n, count);
    }
  },
});

const SIMPLICES: readonly Shape[] = [Shape.line, Shape.triangle, Shape.tetrahedron];

/** The gradient of values at the points of any cells. */
export async function gradientAtPoints(
  cells: CellSet,
  points: ArrayHandle,
  values: ArrayHandle,
  context: FilterContext,
): Promise<ArrayHandle> {
  const { invoke } = context;
  const { cellCount, pointCount } = cells;
  const shapes = await shapesPresent(cells, context);
  const zero = zeroGradients(values, cellCount);
  if (shapes.length === 1 && SIMPLICES.includes(shapes[0])) {
    const { slopes, weights } = await invoke(inSimplex, { cells, points, values, zero });
    return pointMeans(cells, slopes, context, weights);
  }

  const [dimension, ...others] = new Set(shapes.map(dimensionOf));
  const highest =
    others.length > 0
      ? await invoke(highestDimension, { cells, shapes: shapeOfEach(cells) })
      : constantArray(UInt8, dimension, pointCount);
  const { offsets, total } = await cornerOffsets(cells, context);
  const start = startsOf(offsets);
  const ids = allocateArray(Id, total);
  const slopes = allocateArray(zero.type, total);
  const weights = allocateArray(UInt8, total);
  await invoke(atCorners, { cells, points, values, highest, start, ids, slopes, weights });
  context.progress(0.7);
  const corners = singleShapeCells({ shape: Shape.vertex, connectivity: ids, pointCount });
  return pointMeans(corners, slopes, context, weights);
}
