// The gradient in a cell is the least-squares fit to the cells that share a point with it, each
// taken at the mean of its points. Unlike going by way of point averages, it is exact for a linear
// field at the boundary too.
import { type ArrayHandle, castArray } from '@meshwright/arrays';
import { cellMath } from '@meshwright/cell-math';
import { slopeMath } from '@meshwright/cell-math/internal';
import type { CellSet } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { shapeOfEach } from '@meshwright/engine/internal';
import { Float64, Id, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  AnyVec,
  fieldIn,
  like,
  pointLinks,
  pointsIn,
  visitCells,
  wholeIn,
} from '@meshwright/worklet';
import { cellMeans } from '../cell-means.js';
import { zeroGradients } from './zero-gradients.js';

const fitNeighbors = visitCells({
  name: 'fitNeighbors',
  args: {
    points: pointsIn(Vec3f64),
    linkOffsets: wholeIn(Id),
    links: wholeIn(Id),
    shapes: wholeIn(Id),
    centers: wholeIn(Vec3f64),
    values: wholeIn(AnyVec),
    zero: fieldIn(AnyVec),
  },
  returns: like('zero'),
  uses: { dimensionOf: cellMath.dimension, slopeMath, vecMath },
  body: (cell, { dimensionOf, slopeMath, vecMath: { dot, subtract } }) => {
    const { shape, linkOffsets, shapes, centers, values, index } = cell;
    const [dimension, here, own] = [dimensionOf(shape), centers.get(index), values.get(index)];

    // The fit is made in coordinates in which the cell itself is round. Then a thin cell is no
    // harder than another, and on a surface, offsets are brought into the cell's plane.
    const [spread, none] = [
      [0, 0, 0, 0, 0, 0, 0, 0, 0],
      [0, 0, 0],
    ];
    for (const point of cell.points)
      slopeMath.addSample(spread, none, subtract(point, here), [0], 1);
    const { dual } = slopeMath.solveFit(spread, none, dimension, 1e-14);

    const [moments, trends] = [[0, 0, 0, 0, 0, 0, 0, 0, 0], [...cell.zero]];
    let n = -1;
    while (++n < cell.pointCount) {
      const id = cell.pointIds[n];
      for (let at = linkOffsets.get(id), end = linkOffsets.get(id + 1); at < end; at++) {
        const other = cell.links.get(at);
        if (shapes.get(other) !== shape && dimensionOf(shapes.get(other)) !== dimension) continue;
        const away = subtract(centers.get(other), here);
        const offset: Vec3 = [dot(dual.r, away), dot(dual.s, away), dot(dual.t, away)];
        const squares = dot(offset, offset);
        if (squares > 1e-8)
          slopeMath.addSample(
            moments,
            trends,
            offset,
            subtract(values.get(other), own),
            1 / squares,
          );
      }
    }
    const { slopes } = slopeMath.solveFit(moments, trends, dimension, 1e-5);
    for (let c = 0; c < slopes.length; c += 3)
      [slopes[c], slopes[c + 1], slopes[c + 2]] = slopeMath.gradientIn(
        dual,
        slopes[c],
        slopes[c + 1],
        slopes[c + 2],
      );
    return slopes;
  },
});

/** The gradient of values in any cells. */
export async function gradientInCells(
  cells: CellSet,
  points: ArrayHandle,
  values: ArrayHandle,
  context: FilterContext,
): Promise<ArrayHandle> {
  const links = await pointLinks(cells, context);
  return context.invoke(fitNeighbors, {
    cells,
    points,
    linkOffsets: links.offsets,
    links: links.values,
    shapes: shapeOfEach(cells),
    centers: await cellMeans(cells, castArray(points, Float64), context),
    values,
    zero: zeroGradients(values),
  });
}
