import { type ArrayHandle, indexArray } from '@meshwright/arrays';
import { type CellSet, type IdArray, permutedCells, Shape } from '@meshwright/cells';
import type { Copies, FilterContext, MixedPoints } from '@meshwright/engine';
import {
  allocateLists,
  cellsOfShapes,
  copyCells,
  joinCells,
  listedCells,
  startsOf,
} from '@meshwright/engine/internal';
import { Id, Id4, UInt8 } from '@meshwright/types';
import {
  constant,
  fieldIn,
  gather,
  indicesWhere,
  mapField,
  offsetsToCounts,
  repeatIndices,
  visitCells,
  wholeOut,
} from '@meshwright/worklet';
import { mayHaveLargeFaces } from '../../connectivity/large-faced.js';
import { basesOf } from './bases.js';
import { centersOf } from './centers.js';

const hasPoints = visitCells({
  name: 'hasPoints',
  args: {},
  returns: UInt8,
  body: ({ pointCount }) => Math.min(pointCount, 1),
});

const shapeCone = mapField({
  name: 'shapeCone',
  args: { base: fieldIn(Id4) },
  returns: { shapes: UInt8, sizes: UInt8 },
  uses: { Shape },
  body: ({ base }, { Shape }) => {
    const isTriangle = base[2] === base[3];
    return { shapes: isTriangle ? Shape.tetrahedron : Shape.pyramid, sizes: isTriangle ? 4 : 5 };
  },
});

const writeCone = mapField({
  name: 'writeCone',
  args: {
    base: fieldIn(Id4),
    solid: fieldIn(Id),
    firstCenter: constant(Id),
    first: fieldIn(Id),
    ids: wholeOut(Id),
  },
  body: ({ base, solid, firstCenter, first, ids }) => {
    for (let n = 0; n < 4; n++) ids.set(first + n, base[n]);
    ids.set(first + (base[2] === base[3] ? 3 : 4), firstCenter + solid);
  },
});

/** Cells over all the old points, and after those, the centres. */
export interface ConedCells {
  readonly cells: CellSet;
  readonly origins: { readonly points: MixedPoints; readonly cells: Copies };
}

/**
 * The cells with `ids`, where each solid that {@link mayHaveLargeFaces} has become the cone from a new
 * point inside it: a pyramid on each quad, and tetrahedra on its other faces. So it still fits
 * neighbours that stay whole. The cones come after those.
 */
export async function coneCells(
  all: CellSet,
  ids: IdArray,
  points: ArrayHandle,
  context: FilterContext,
): Promise<ConedCells> {
  const { invoke } = context;
  const some = permutedCells(all, ids);
  const rest = await cellsOfShapes(some, (shape) => !mayHaveLargeFaces(shape), context);
  const found = await cellsOfShapes(some, mayHaveLargeFaces, context);
  const filled = await indicesWhere(await invoke(hasPoints, { cells: found.cells }), context);
  const solidIds = await gather(found.ids, filled, context);
  const solids = permutedCells(some, solidIds);

  const { bases: base, offsets } = await basesOf(solids, points, context);
  const centers = await centersOf(solids, points, { bases: base, offsets }, context);
  const solid = await repeatIndices(await offsetsToCounts(offsets, context), context);
  const { shapes, sizes } = await invoke(shapeCone, { base });
  const lists = await allocateLists(sizes, context);
  await invoke(writeCone, {
    base,
    solid,
    firstCenter: all.pointCount,
    first: startsOf(lists.offsets),
    ids: lists.connectivity,
  });

  const pointCount = all.pointCount + centers.length;
  const { cells, cellIds } = await joinCells(
    [
      { cells: { ...(await copyCells(rest.cells, context)), pointCount }, cellIds: rest.ids },
      {
        cells: await listedCells({ ...lists, shapes, pointCount }, context),
        cellIds: await gather(solidIds, solid, context),
      },
    ],
    context,
  );
  return {
    cells,
    origins: {
      points: { kind: 'mixed', copies: indexArray(all.pointCount), centers },
      cells: { kind: 'copies', ids: await gather(ids, cellIds, context) },
    },
  };
}
