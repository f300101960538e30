// The faces of solids as triangles and quads. How a face is divided depends on that face alone, so
// the cells on its two sides agree.
import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import type { CellSet, IdArray } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { startsOf } from '@meshwright/engine/internal';
import { Id, Id4, UInt8, Vec3f64 } from '@meshwright/types';
import {
  countsToOffsets,
  fieldIn,
  gather,
  offsetsToCounts,
  pointsIn,
  visitCells,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { isConvexQuad } from '../simplices/clip-ears.js';
import { firstCorner } from '../simplices/first-corner.js';
import { inwardFaces } from '../simplices/large-faces.js';
import { trianglesOf } from '../simplices/triangles.js';

/** A convex quad stays one, since a hexahedron, a wedge or a pyramid may lie beyond it. */
const countBases = visitCells({
  name: 'countBases',
  args: { points: pointsIn(Vec3f64), triangles: fieldIn(Id) },
  returns: { count: Id, isQuad: UInt8 },
  uses: { isConvexQuad },
  body: ({ points, triangles, pointCount }, { isConvexQuad }) => {
    if (pointCount !== 4 || triangles !== 2) return { count: triangles, isQuad: 0 };
    const stays = isConvexQuad(points[0], points[1], points[2], points[3]);
    return { count: stays ? 1 : 2, isQuad: stays ? 1 : 0 };
  },
});

const writeBases = visitCells({
  name: 'writeBases',
  args: {
    points: pointsIn(Vec3f64),
    count: fieldIn(Id),
    isQuad: fieldIn(Id),
    first: fieldIn(Id),
    firstTriangle: fieldIn(Id),
    triangles: wholeIn(Id),
    bases: wholeOut(Id4),
  },
  uses: { firstCorner },
  body: (inputs, { firstCorner }) => {
    const { points, count, isQuad, first, firstTriangle, triangles, bases, pointIds } = inputs;
    if (isQuad === 1) {
      const at = firstCorner(points, pointIds);
      const [b, c, d] = [(at + 1) & 3, (at + 2) & 3, (at + 3) & 3];
      bases.set(first, [pointIds[at], pointIds[b], pointIds[c], pointIds[d]]);
      return;
    }
    for (let n = 0; n < count; n++) {
      const at = 3 * (firstTriangle + n);
      const last = triangles.get(at + 2);
      bases.set(first + n, [triangles.get(at), triangles.get(at + 1), last, last]);
    }
  },
});

/** The triangles and quads that cover some solids. */
export interface Bases {
  /** The points of each, counter-clockwise seen from inside. A triangle repeats its last. */
  readonly bases: ArrayHandle<typeof Id4>;
  /** Where those of each solid start, and last, where they all end. */
  readonly offsets: IdArray;
}

export async function basesOf(
  solids: CellSet,
  points: ArrayHandle,
  context: FilterContext,
): Promise<Bases> {
  const { polygons: cells, cellOffsets } = await inwardFaces(solids, points, context);
  const split = await trianglesOf(cells, points, context);
  const triangles = await offsetsToCounts(split.offsets, context);
  const kinds = await context.invoke(countBases, { cells, points, triangles });
  const { offsets, total } = await countsToOffsets(kinds.count, context);
  const bases = allocateArray(Id4, total);
  await context.invoke(writeBases, {
    cells,
    points,
    ...kinds,
    first: startsOf(offsets),
    firstTriangle: startsOf(split.offsets),
    triangles: split.cells.connectivity,
    bases,
  });
  return { bases, offsets: await gather(offsets, cellOffsets, context) };
}
