import {
  allocateArray,
  cartesianProduct,
  componentArray,
  indexArray,
  type ListArray,
  viewArray,
} from '@meshwright/arrays';
import type { CellSet, IdArray } from '@meshwright/cells';
import { Id } from '@meshwright/types';
import { visitCells } from '../definition/kinds.js';
import { fieldIn, wholeOut } from '../definition/parameters.js';
import type { RunOptions } from '../devices/device.js';
import { invoke } from '../launch/invoke.js';
import { bucketByKey } from '../primitives/buckets.js';
import { countsToOffsets } from '../primitives/counts.js';
import { stepOptions } from '../primitives/steps.js';

const countPoints = visitCells({
  name: 'countPoints',
  args: {},
  returns: Id,
  body: ({ pointCount }) => pointCount,
});

const listUses = visitCells({
  name: 'listUses',
  args: { start: fieldIn(Id), points: wholeOut(Id), users: wholeOut(Id) },
  body: ({ start, points, users, pointIds, pointCount, index }) => {
    for (let n = 0; n < pointCount; n++) {
      points.set(start + n, pointIds[n]);
      users.set(start + n, index);
    }
  },
});

/** Every use of a point by a cell, in the order of the cells. */
async function usesOf(
  cells: CellSet,
  options: RunOptions,
): Promise<{ points: IdArray; users: IdArray }> {
  if (cells.kind === 'single-shape') {
    const pairs = cartesianProduct([indexArray(cells.pointsPerCell), indexArray(cells.cellCount)]);
    return { points: cells.connectivity, users: componentArray(pairs, 1) as IdArray };
  }
  const { offsets, total } = await countsToOffsets(
    await invoke(countPoints, { cells }, options),
    options,
  );
  const [points, users] = [allocateArray(Id, total), allocateArray(Id, total)];
  await invoke(
    listUses,
    { cells, start: viewArray(offsets, 0, cells.cellCount), points, users },
    options,
  );
  return { points, users };
}

const known = new WeakMap<CellSet, ListArray<typeof Id>>();

/**
 * For each point, the cells that use it, in rising order. A cell that lists a point twice is there
 * twice. They are found in parallel on first use, and kept for as long as the cell set is.
 */
export async function pointLinks(
  cells: CellSet,
  options: RunOptions = {},
): Promise<ListArray<typeof Id>> {
  if (!known.has(cells)) {
    const step = stepOptions(options);
    const { points, users } = await usesOf(cells, step);
    known.set(cells, await bucketByKey(points, users, cells.pointCount, step));
  }
  return known.get(cells)!;
}
