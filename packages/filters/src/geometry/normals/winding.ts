// Consistent winding, without walking the surface. Each cell has two sides, and cells that share an
// edge have their sides joined in pairs, one way or the other. The sets that this leaves are the
// sides of whole sheets, and of a sheet's two, the one that is numbered first is its first cell's front.
import {
  allocateArray,
  type ArrayHandle,
  groupedArray,
  indexArray,
  windowArray,
} from '@meshwright/arrays';
import type { CellSet, IdArray } from '@meshwright/cells';
import type { FilterContext, Regions } from '@meshwright/engine';
import { Float64, Id, Id2, UInt8, vec, Vec3f64, vecMath } from '@meshwright/types';
import {
  atomic,
  bucketByKey,
  constant,
  fieldIn,
  groupEqual,
  listIn,
  mapField,
  reduce,
  wholeIn,
} from '@meshwright/worklet';
import { cellEdges } from '../../connectivity/cell-edges.js';
import { lowestMembers, unite } from '../../connectivity/disjoint-sets.js';
import { zeros } from '../../fields/derived.js';

/** Where three or more cells meet at an edge, none has to agree with another. Between ghosts, a third may be missing. */
const joinSides = mapField({
  name: 'joinSides',
  args: {
    uses: listIn(Id),
    cellIds: wholeIn(Id),
    rises: wholeIn(Id),
    isGhost: wholeIn(Id),
    sides: atomic(Id),
  },
  uses: { unite },
  body: ({ uses, cellIds, rises, isGhost, sides }, { unite }) => {
    if (uses.length !== 2) return;
    const [a, b] = [cellIds.get(uses[0]), cellIds.get(uses[1])];
    if (isGhost.get(a) !== 0 && isGhost.get(b) !== 0) return;
    const disagree = rises.get(uses[0]) === rises.get(uses[1]) ? 1 : 0;
    for (let side = 0; side < 2; side++) unite(sides, 2 * a + side, 2 * b + (side ^ disagree));
  },
});

/** For the front and the back of each cell, a label that the same side of its sheet has throughout. */
export async function sidesOfSheets(
  cells: CellSet,
  points: ArrayHandle,
  isGhost: ArrayHandle,
  context: FilterContext,
): Promise<IdArray> {
  const { edges, rises, cellIds } = await cellEdges(cells, points, context);
  const { groups, firsts } = await groupEqual(edges, context);
  const uses = await bucketByKey(groups, indexArray(edges.length), firsts.length, context);
  const sides = allocateArray(Id, 2 * cells.cellCount);
  await context.invoke(joinSides, { uses, cellIds, rises, isGhost, sides });
  return lowestMembers(sides, context);
}

/** The area vector, its product with the place, the place, 1 and the area: sums of these tell a sheet's volume. */
const Moments = vec(Float64, 9);

/** Gives the moments of a cell's front, and then those of its back. */
export const momentsOfSides = mapField({
  name: 'momentsOfSides',
  args: { area: fieldIn(Vec3f64), place: fieldIn(Vec3f64) },
  returns: Moments,
  uses: { vecMath },
  body: ({ area, place, visit }, { vecMath: { scale, dot, magnitude } }) => {
    const [x, y, z] = scale(area, 1 - 2 * visit);
    return [x, y, z, dot([x, y, z], place), place[0], place[1], place[2], 1, magnitude(area)];
  },
});

/** A sheet faces inward if the cones over its cells, from its middle, have a negative volume. */
const chooseSide = mapField({
  name: 'chooseSide',
  args: { sides: fieldIn(Id2), front: fieldIn(Moments), rounding: constant(Float64) },
  returns: { turns: UInt8, isOneSided: UInt8 },
  uses: { vecMath },
  body: ({ sides, front, rounding }, { vecMath: { scale, dot, magnitude } }) => {
    const middle = scale([front[4], front[5], front[6]], 1 / Math.max(front[7], 1));
    const volume = front[3] - dot([front[0], front[1], front[2]], middle);
    const isFlat = !(
      Math.abs(volume) >
      front[8] * (1e-6 * Math.sqrt(front[8]) + rounding * magnitude(middle))
    );
    const isOneSided = sides[0] === sides[1];
    const turns = !isOneSided && (isFlat ? sides[0] > sides[1] : volume < 0);
    return { turns: turns ? 1 : 0, isOneSided: isOneSided && sides[0] >= 0 ? 1 : 0 };
  },
});

/**
 * 1 for each cell that has to be turned over to agree with the first of its sheet. Given the sheets'
 * moments, each faces away from what it encloses, or if it is open, curves round.
 */
export async function turnsOf(
  { numbers, totals }: Regions,
  context: FilterContext,
): Promise<ArrayHandle> {
  const count = numbers.length / 2;
  const { turns, isOneSided } = await context.invoke(chooseSide, {
    sides: groupedArray(numbers, 2),
    front: totals ? windowArray(totals, { shape: [count], strides: [2] }) : zeros(Moments, count),
    rounding: context.device.hasOwnMemory ? 1e-6 : 1e-12,
  });
  if ((await reduce(isOneSided, context)) > 0)
    context.warn(
      'part of the surface has only one side, as a Möbius strip does, and keeps its winding.',
    );
  return turns;
}
