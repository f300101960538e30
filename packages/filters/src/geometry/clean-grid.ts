import { allocateArray, type ArrayHandle, indexArray, permutedArray } from '@meshwright/arrays';
import { type IdArray, permutedCells } from '@meshwright/cells';
import { defineFilter, type FilterContext } from '@meshwright/engine';
import {
  copyCells,
  keepPointsOption,
  type ListedCells,
  renumberPoints,
  usedIds,
} from '@meshwright/engine/internal';
import { Id } from '@meshwright/types';
import { gather, indicesWhere } from '@meshwright/worklet';
import { lowestMembers } from '../connectivity/disjoint-sets.js';
import { uniteNearbyPoints } from '../connectivity/nearby-points.js';
import { markProperCells, withoutRepeats } from './degenerate-cells.js';

/** A mesh part of the way to clean. The arrays of its cells are its own. */
interface Stage {
  readonly cells: ListedCells;
  /** The input's id of each point. */
  readonly pointIds: IdArray;
  /** The input's id of each cell, once some have gone. */
  readonly cellIds?: IdArray;
}

/** Keeps the points that occur among `survivors`. Each other point gives way to its `heir`. */
async function keepOnly(
  stage: Stage,
  survivors: IdArray,
  heirs: IdArray | undefined,
  context: FilterContext,
): Promise<Stage> {
  const { kept, numbers } = await usedIds(survivors, stage.pointIds.length, context);
  if (kept.length === stage.pointIds.length) return stage;
  const cells = await renumberPoints(
    stage.cells,
    heirs ? permutedArray(numbers, heirs) : numbers,
    kept.length,
    context,
  );
  return { ...stage, cells, pointIds: await gather(stage.pointIds, kept, context) };
}

function dropUnused(stage: Stage, context: FilterContext): Promise<Stage> {
  return keepOnly(stage, stage.cells.connectivity, undefined, context);
}

async function merge(
  stage: Stage,
  all: ArrayHandle,
  mergeDistance: number,
  context: FilterContext,
): Promise<Stage> {
  const sets = allocateArray(Id, stage.pointIds.length);
  await uniteNearbyPoints(
    { points: permutedArray(all, stage.pointIds), tolerance: mergeDistance, sets },
    context,
  );
  const lowest = await lowestMembers(sets, context);
  const merged = await keepOnly(stage, lowest, lowest, context);
  return { ...merged, cells: await withoutRepeats(merged.cells, context) };
}

async function dropDegenerate(
  stage: Stage,
  all: ArrayHandle,
  context: FilterContext,
): Promise<Stage> {
  const isProper = await markProperCells(stage.cells, permutedArray(all, stage.pointIds), context);
  const cellIds = await indicesWhere(isProper, context);
  if (cellIds.length === isProper.length) return stage;
  return {
    ...stage,
    cellIds,
    cells: await copyCells(permutedCells(stage.cells, cellIds), context),
  };
}

/**
 * Merges points that coincide, and drops unused points and cells that have collapsed to a lower
 * dimension. A merged point has the place and the values of the first of its kind.
 *
 * @example
 * const whole = await cleanGrid(await append(run), { mergeDistance: 1e-9 });
 */
export const cleanGrid = defineFilter({
  name: 'cleanGrid',
  group: 'Geometry',
  description: 'Merges points, and drops unused points and degenerate cells.',
  options: {
    mergePoints: { type: 'boolean', default: true, description: 'Merge points that coincide.' },
    mergeDistance: {
      type: 'number',
      default: 0,
      min: 0,
      description: 'The distance up to which points coincide.',
    },
    keepPoints: { ...keepPointsOption, description: 'Keep the points that no cell uses.' },
    keepDegenerate: {
      type: 'boolean',
      default: false,
      description: 'Keep the cells that have collapsed to a lower dimension.',
    },
  },
  async execute(
    { cells, points },
    { mergePoints, mergeDistance, keepPoints, keepDegenerate },
    context,
  ) {
    let stage: Stage = {
      cells: await copyCells(cells, context),
      pointIds: indexArray(points.length),
    };
    // Unused points go first, so that none of them gives its values to a point in use.
    if (!keepPoints) stage = await dropUnused(stage, context);
    const unmerged = stage.pointIds.length;
    if (mergePoints) stage = await merge(stage, points, mergeDistance, context);
    const mergesPoints = stage.pointIds.length < unmerged;
    context.progress(0.7);
    if (!keepDegenerate) stage = await dropDegenerate(stage, points, context);
    if (!keepPoints && stage.cellIds) stage = await dropUnused(stage, context);

    const { pointIds, cellIds } = stage;
    const origins = {
      points:
        pointIds.length < points.length ? ({ kind: 'copies', ids: pointIds } as const) : undefined,
      cells: cellIds && ({ kind: 'copies', ids: cellIds } as const),
    };
    return { cells: stage.cells, origins: { ...origins, mergesPoints } };
  },
});
