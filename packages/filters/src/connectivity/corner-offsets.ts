import { countingArray } from '@meshwright/arrays';
import { type CellSet, type IdArray, shapeInfo } from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { Id } from '@meshwright/types';
import { countsToOffsets, visitCells } from '@meshwright/worklet';

const countCorners = visitCells({
  name: 'countCorners',
  args: {},
  returns: Id,
  body: ({ pointCount }) => pointCount,
});

/** With the corners of all cells end to end: where each cell's start, and last, their `total`. */
export async function cornerOffsets(
  cells: CellSet,
  context: FilterContext,
): Promise<{ offsets: IdArray; total: number }> {
  if (cells.kind === 'explicit')
    return { offsets: cells.offsets, total: cells.connectivity.length };
  const { cellCount } = cells;
  const source = cells.kind === 'permuted' ? cells.source : cells;
  if (source.kind === 'explicit')
    return countsToOffsets(await context.invoke(countCorners, { cells }), context);
  const size =
    source.kind === 'structured' ? shapeInfo(source.shape).pointCount! : source.pointsPerCell;
  return { offsets: countingArray(Id, 0, size, cellCount + 1), total: size * cellCount };
}
