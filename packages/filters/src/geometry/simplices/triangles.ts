import type { ArrayHandle } from '@meshwright/arrays';
import { type CellSet, Shape } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { startsOf } from '@meshwright/engine/internal';
import { Id, Vec3f64 } from '@meshwright/types';
import { fieldIn, visitCells, wholeIn, wholeOut } from '@meshwright/worklet';
import { cornerAround, stripTriangle } from '../../connectivity/perimeter.js';
import { allocateSimplices, type CellSimplices } from './allocate.js';
import { clipEars } from './clip-ears.js';

const STRIP = Shape.triangleStrip;

const countTriangles = visitCells({
  name: 'countTriangles',
  args: {},
  returns: Id,
  uses: { cornerAround, stripTriangle, STRIP },
  body: ({ shape, pointIds, pointCount }, { cornerAround, stripTriangle, STRIP }) => {
    let count = 0;
    if (shape === STRIP) {
      for (let n = 0; n + 2 < pointCount; n++) if (stripTriangle(pointIds, n).isProper) count++;
      return count;
    }
    for (let n = 0; n < pointCount; n++) {
      if (pointIds[cornerAround(shape, n)] !== pointIds[cornerAround(shape, (n + 1) % pointCount)])
        count++;
    }
    return Math.max(count - 2, 0);
  },
});

const writeTriangles = visitCells({
  name: 'writeTriangles',
  args: { first: fieldIn(Id), count: fieldIn(Id), points: wholeIn(Vec3f64), ids: wholeOut(Id) },
  uses: { cornerAround, stripTriangle, clipEars, STRIP },
  body: (
    { first, count, points, ids, shape, pointIds, pointCount },
    { cornerAround, stripTriangle, clipEars, STRIP },
  ) => {
    if (count === 0) return;
    const [start, end] = [3 * first, 3 * (first + count)];
    if (shape === STRIP) {
      for (let n = 0, to = start; to < end; n++) {
        const triangle = stripTriangle(pointIds, n);
        if (triangle.isProper) for (const id of triangle.ids) ids.set(to++, id);
      }
      return;
    }

    // From the lowest point towards its lower neighbour, so that the same polygon gets the same
    // triangles however it is listed. A triangle stays as it is.
    let [lowest, step] = [0, 1];
    if (count > 1) {
      for (let n = 1; n < pointCount; n++) {
        if (pointIds[cornerAround(shape, n)] < pointIds[cornerAround(shape, lowest)]) lowest = n;
      }
      const before = pointIds[cornerAround(shape, (lowest + pointCount - 1) % pointCount)];
      if (before < pointIds[cornerAround(shape, (lowest + 1) % pointCount)]) step = pointCount - 1;
    }
    for (let n = lowest, to = end - count - 2; to < end; n = (n + step) % pointCount) {
      const id = pointIds[cornerAround(shape, n)];
      if (id !== pointIds[cornerAround(shape, (n + step) % pointCount)]) ids.set(to++, id);
    }
    if (count > 1) clipEars(points, ids, start, end, count + 2);
    for (let at = start; step !== 1 && at < end; at += 3) {
      const second = ids.get(at + 1);
      ids.set(at + 1, ids.get(at + 2));
      ids.set(at + 2, second);
    }
  },
});

/** The triangles of linear 2-D cells, wound as those are. None has a point twice in a row. */
export async function trianglesOf(
  cells: CellSet,
  points: ArrayHandle,
  context: FilterContext,
): Promise<CellSimplices> {
  const count = await context.invoke(countTriangles, { cells });
  const triangles = await allocateSimplices(Shape.triangle, count, cells, context);
  const [first, ids] = [startsOf(triangles.offsets), triangles.cells.connectivity];
  await context.invoke(writeTriangles, { cells, first, count, points, ids });
  return triangles;
}
