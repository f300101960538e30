// Consistent winding, without walking the surface. Each cell has two sides, and cells that share an
// edge have their sides joined in pairs, one way or the other. The sets that this leaves are the
// sides of whole sheets, and the lowest member of each says which way its sheet's first cell faces.
import { allocateArray, type ArrayHandle, indexArray, permutedArray } from '@meshwright/arrays';
import type { CellSet, IdArray } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Id, UInt8, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import {
  atomic,
  bucketByKey,
  fieldIn,
  groupByKey,
  groupEqual,
  groupIn,
  listIn,
  mapField,
  reduce,
  reduceGroups,
  wholeIn,
  wholeOut,
} from '@meshwright/worklet';
import { cellEdges } from '../../connectivity/cell-edges.js';
import { rootOf, unite } from '../../connectivity/disjoint-sets.js';

/** Where three or more cells meet at an edge, none has to agree with another. */
const joinSides = mapField({
  name: 'joinSides',
  args: { uses: listIn(Id), cellIds: wholeIn(Id), rises: wholeIn(Id), sides: atomic(Id) },
  uses: { unite },
  body: ({ uses, cellIds, rises, sides }, { unite }) => {
    if (uses.length !== 2) return;
    const [a, b] = [cellIds.get(uses[0]), cellIds.get(uses[1])];
    const disagree = rises.get(uses[0]) === rises.get(uses[1]) ? 1 : 0;
    for (let side = 0; side < 2; side++) unite(sides, 2 * a + side, 2 * b + (side ^ disagree));
  },
});

const readSides = mapField({
  name: 'readSides',
  args: { sides: atomic(Id) },
  returns: { sheets: Id, turns: UInt8, isOneSided: UInt8 },
  uses: { rootOf },
  body: ({ sides, index }, { rootOf }) => {
    const front = rootOf(sides, 2 * index);
    return {
      sheets: front >> 1,
      turns: front & 1,
      isOneSided: front === rootOf(sides, 2 * index + 1) ? 1 : 0,
    };
  },
});

/** How to wind the cells of a surface. */
export interface Winding {
  /** For each cell, the first cell of the sheet that it is joined to across edges. */
  readonly sheets: IdArray;
  /** 1 for each cell that has to be turned over. */
  readonly turns: ArrayHandle<typeof UInt8>;
}

/** The winding in which each cell agrees with the first of its sheet. */
export async function consistentWinding(
  cells: CellSet,
  points: ArrayHandle,
  context: FilterContext,
): Promise<Winding> {
  const { edges, rises, cellIds } = await cellEdges(cells, points, context);
  const { groups, firsts } = await groupEqual(edges, context);
  const uses = await bucketByKey(groups, indexArray(edges.length), firsts.length, context);
  const sides = allocateArray(Id, 2 * cells.cellCount);
  await context.invoke(joinSides, { uses, cellIds, rises, sides });
  const { isOneSided, ...winding } = await context.invoke(
    readSides,
    { sides },
    { count: cells.cellCount },
  );
  if ((await reduce(isOneSided, context)) > 0)
    context.warn(
      'part of the surface has only one side, as a Möbius strip does, and keeps its winding.',
    );
  return winding;
}

/** A sheet faces inward if the cones over its cells, from its middle, have a negative volume. */
const findInward = reduceGroups({
  name: 'findInwardSheets',
  args: {
    sheet: fieldIn(Id),
    areas: groupIn(Vec3f64),
    places: groupIn(Vec3f64),
    turns: groupIn(Id),
    isInward: wholeOut(UInt8),
  },
  uses: { vecMath },
  body: (
    { sheet, areas, places, turns, isInward, count },
    { vecMath: { add, subtract, scale, dot, magnitude } },
  ) => {
    let middle: Vec3 = [0, 0, 0];
    for (const place of places) middle = add(middle, scale(subtract(place, places[0]), 1 / count));
    let [volume, size] = [0, 0];
    for (let n = 0; n < count; n++) {
      const ray = subtract(subtract(places[n], places[0]), middle);
      volume += (1 - 2 * turns[n]) * dot(areas[n], ray);
      size += magnitude(areas[n]) * magnitude(ray);
    }
    isInward.set(sheet, volume < -1e-6 * size ? 1 : 0);
  },
});

const eitherTurn = mapField({
  name: 'eitherTurn',
  args: { one: fieldIn(Id), other: fieldIn(Id) },
  returns: UInt8,
  body: ({ one, other }) => one ^ other,
});

/**
 * The turns that make each sheet face away from what it encloses, or if it is open, curves round.
 *
 * @param facets - Each cell's area vector, and a place on it.
 */
export async function outwardTurns(
  { sheets, turns }: Winding,
  facets: { readonly areas: ArrayHandle; readonly places: ArrayHandle },
  context: FilterContext,
): Promise<ArrayHandle<typeof UInt8>> {
  const groups = await groupByKey(sheets, context);
  const isInward = allocateArray(UInt8, sheets.length);
  await context.invoke(findInward, { groups, sheet: groups.keys, ...facets, turns, isInward });
  return context.invoke(eitherTurn, { one: turns, other: permutedArray(isInward, sheets) });
}
