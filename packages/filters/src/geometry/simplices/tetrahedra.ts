// The pulling triangulation: each face is the fan about its first point, and each cell the cone from
// its first point over its other faces. Neighbours then agree on the face between them without
// having to meet (Dompierre and others 1999), and no point is added. Points are ordered by
// position, so that holds between partitions too.
import { type ArrayHandle, discardArray, permutedArray } from '@meshwright/arrays';
import { type CellSet, Shape } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import {
  faceSpan,
  faceTable,
  faceTableIn,
  isWoundInward,
  startsOf,
} from '@meshwright/engine/internal';
import { Id, MAX_ID, UInt8, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  type ArrayReader,
  type ArrayWriter,
  fieldIn,
  helper,
  pointsIn,
  reduce,
  shapesPresent,
  visitCells,
  wholeOut,
} from '@meshwright/worklet';
import { allocateSimplices, type CellSimplices } from './allocate.js';
import { cornerPrecedes, firstCorner } from './first-corner.js';
import { withPrismsAsPolyhedra } from './large-faces.js';
import { trianglesOf } from './triangles.js';

type Table = ArrayReader<number>;

/** Writes the cone from the point `apex` over the faces of a cell, and counts its tetrahedra. */
const cone = helper(
  { faceSpan, cornerPrecedes },
  ({ faceSpan, cornerPrecedes }) =>
    (
      points: readonly Readonly<Vec3>[],
      pointIds: readonly number[],
      table: Table,
      record: number,
      apex: number,
      turned: boolean,
      ids: ArrayWriter<number>,
      first: number,
    ): number => {
      let count = 0;
      for (let face = 0; face < table.get(record); face++) {
        const [start, end] = faceSpan(table, record, face);
        let at = start;
        while (at < end && pointIds[table.get(at)] !== apex) at++;
        if (at < end || start === end) continue;
        at = start;
        for (let n = start + 1; n < end; n++)
          if (cornerPrecedes(points, pointIds, table.get(n), table.get(at))) at = n;
        const hub = pointIds[table.get(at)];
        for (let n = start + 1, b = hub; n < end; n++) {
          at = at + 1 < end ? at + 1 : start;
          const a = b;
          b = pointIds[table.get(at)];
          if (a === b || a === hub || b === hub) continue;
          const to = 4 * (first + count++);
          ids.set(to, apex);
          ids.set(to + 1, hub);
          ids.set(to + 2, turned ? b : a);
          ids.set(to + 3, turned ? a : b);
        }
      }
      return count;
    },
);

/** How many tetrahedra of the cone from a corner over triangular faces are inside out, and flat. */
const flawsFrom = helper(
  { faceSpan, vecMath },
  ({ faceSpan, vecMath: { subtract, cross, dot, magnitude } }) =>
    (
      points: readonly Readonly<Vec3>[],
      table: Table,
      record: number,
      corner: number,
    ): [number, number] => {
      const apex = points[corner];
      let [inverted, flat] = [0, 0];
      for (let face = 0; face < table.get(record); face++) {
        const [start] = faceSpan(table, record, face);
        const [i, j, k] = [table.get(start), table.get(start + 1), table.get(start + 2)];
        if (i === corner || j === corner || k === corner) continue;
        const normal = cross(subtract(points[j], points[i]), subtract(points[k], points[i]));
        const ray = subtract(points[i], apex);
        const [height, noise] = [dot(normal, ray), 1e-6 * magnitude(normal) * magnitude(ray)];
        if (height < -noise) inverted++;
        else if (height <= noise) flat++;
      }
      return [inverted, flat];
    },
);

/** A concave polyhedron may be hidden in part from its first point, so its best point is sought. */
const chooseApex = visitCells({
  name: 'chooseApex',
  args: { ...faceTableIn, points: pointsIn(Vec3f64), nowhere: wholeOut(Id) },
  returns: { apex: Id, count: Id, overlaps: UInt8 },
  uses: { cone, cornerPrecedes, firstCorner, flawsFrom, POLYHEDRON: Shape.polyhedron },
  body: (
    { table, record, points, nowhere, shape, pointIds, pointCount },
    { cone, cornerPrecedes, firstCorner, flawsFrom, POLYHEDRON },
  ) => {
    let best = firstCorner(points, pointIds);
    let overlaps = 0;
    if (shape === POLYHEDRON && pointCount > 0) {
      let [inverted, flat] = flawsFrom(points, table, record, best);
      const rivals = inverted + flat > 0 ? pointCount : 0;
      for (let n = 0; n < rivals; n++) {
        const [itsInverted, itsFlat] = flawsFrom(points, table, record, n);
        const gain = itsInverted === inverted ? flat - itsFlat : inverted - itsInverted;
        if (gain > 0 || (gain === 0 && cornerPrecedes(points, pointIds, n, best)))
          [best, inverted, flat] = [n, itsInverted, itsFlat];
      }
      overlaps = Math.min(inverted, 1);
    }
    const apex = pointCount > 0 ? pointIds[best] : 0;
    return {
      apex,
      count: cone(points, pointIds, table, record, apex, false, nowhere, 0),
      overlaps,
    };
  },
});

const writeTetrahedra = visitCells({
  name: 'writeTetrahedra',
  args: {
    ...faceTableIn,
    points: pointsIn(Vec3f64),
    apex: fieldIn(Id),
    first: fieldIn(Id),
    ids: wholeOut(Id),
  },
  uses: { cone, isWoundInward },
  body: ({ table, record, points, apex, first, ids, pointIds }, { cone, isWoundInward }) => {
    if (table.get(record) > 0)
      cone(points, pointIds, table, record, apex, isWoundInward(points, table, record), ids, first);
  },
});

/** The right-handed tetrahedra of linear solids. None has a point twice. */
export async function tetrahedraOf(
  solids: CellSet,
  points: ArrayHandle,
  context: FilterContext,
): Promise<CellSimplices> {
  const cells = await withPrismsAsPolyhedra(solids, points, context);
  const faces = await faceTable(cells, points, context, async ({ cellOffsets, polygons }) => {
    const triangles = await trianglesOf(polygons, points, context);
    return {
      cellOffsets: permutedArray(triangles.offsets, cellOffsets),
      polygons: triangles.cells,
    };
  });
  const nowhere = discardArray(Id, MAX_ID);
  const { apex, count, overlaps } = await context.invoke(chooseApex, {
    cells,
    ...faces,
    points,
    nowhere,
  });
  if (
    (await shapesPresent(cells, context)).includes(Shape.polyhedron) &&
    (await reduce(overlaps, context)) > 0
  )
    context.warn(
      'some polyhedra are too concave to be seen whole from any of their points, so their tetrahedra overlap.',
    );

  const tetrahedra = await allocateSimplices(Shape.tetrahedron, count, cells, context);
  const [first, ids] = [startsOf(tetrahedra.offsets), tetrahedra.cells.connectivity];
  await context.invoke(writeTetrahedra, { cells, ...faces, points, apex, first, ids });
  return tetrahedra;
}
