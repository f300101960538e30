import type { ArrayHandle } from '@meshwright/arrays';
import { type CellSet, Shape } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { startsOf } from '@meshwright/engine/internal';
import { Id, Vec3f64 } from '@meshwright/types';
import {
  type ArrayWriter,
  fieldIn,
  pointsIn,
  visitCells,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { cornerAround, stripTriangle } from '../../connectivity/perimeter.js';
import { allocateSimplices, type CellSimplices } from './allocate.js';
import { clipEars } from './clip-ears.js';
import { cornerPrecedes, firstCorner } from './first-corner.js';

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

/** Reverses some triangles, and their order, so that a fan still runs the way it is wound. */
function turnOver(ids: ArrayWriter<number>, start: number, end: number): void {
  for (let low = start, high = end - 3; low <= high; low += 3, high -= 3) {
    const [a, b, c] = [ids.get(low), ids.get(low + 1), ids.get(low + 2)];
    const [d, e, f] = [ids.get(high), ids.get(high + 1), ids.get(high + 2)];
    const [early, late] = [
      [d, f, e],
      [a, c, b],
    ];
    for (let n = 0; n < 3; n++) {
      ids.set(low + n, early[n]);
      ids.set(high + n, late[n]);
    }
  }
}

const writeTriangles = visitCells({
  name: 'writeTriangles',
  args: {
    first: fieldIn(Id),
    count: fieldIn(Id),
    corners: pointsIn(Vec3f64),
    points: wholeIn(Vec3f64),
    ids: wholeOut(Id),
  },
  uses: { cornerAround, stripTriangle, clipEars, cornerPrecedes, firstCorner, turnOver, STRIP },
  body: (
    { first, count, corners, points, ids, shape, pointIds, pointCount },
    { cornerAround, stripTriangle, clipEars, cornerPrecedes, firstCorner, turnOver, STRIP },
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

    // From the first point towards its earlier neighbour, so that the same polygon gets the same
    // triangles however it is listed and numbered. A triangle stays as it is.
    let [lowest, step] = [0, 1];
    if (count > 1) {
      lowest = cornerAround(shape, firstCorner(corners, pointIds));
      const before = cornerAround(shape, (lowest + pointCount - 1) % pointCount);
      const after = cornerAround(shape, (lowest + 1) % pointCount);
      if (cornerPrecedes(corners, pointIds, before, after)) step = pointCount - 1;
    }
    for (let n = lowest, to = end - count - 2; to < end; n = (n + step) % pointCount) {
      const id = pointIds[cornerAround(shape, n)];
      if (id !== pointIds[cornerAround(shape, (n + step) % pointCount)]) ids.set(to++, id);
    }
    if (count > 1) clipEars(points, ids, start, end, count + 2);
    if (step !== 1) turnOver(ids, start, end);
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
  await context.invoke(writeTriangles, { cells, first, count, corners: points, points, ids });
  return triangles;
}
