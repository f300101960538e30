import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import {
  type CellSet,
  type IdArray,
  type Shape,
  shapeInfo,
  singleShapeCells,
  type SingleShapeCells,
} from '@meshwright/cells';
import { Id, LimitError, MAX_ID } from '@meshwright/types';
import { countsToOffsets, repeatIndices } from '@meshwright/worklet';
import type { FilterContext } from '../../contract/context.js';

/** The simplices that some cells are cut into, in the order of those cells. */
export interface CellSimplices {
  readonly cells: SingleShapeCells;
  /** For each simplex, the cell that it comes from. */
  readonly cellIds: IdArray;
  /** Where the simplices of each cell start, and last, where they all end. */
  readonly offsets: IdArray;
}

/** Room for `counts` simplices in each of `cells`. Their connectivity is still to be written. */
export async function allocateSimplices(
  shape: Shape,
  counts: ArrayHandle,
  { pointCount }: Pick<CellSet, 'pointCount'>,
  context: FilterContext,
): Promise<CellSimplices> {
  const { offsets, total } = await countsToOffsets(counts, context);
  const size = total * shapeInfo(shape).pointCount!;
  if (size > MAX_ID)
    throw new LimitError(`A partition holds at most ${MAX_ID} connectivity entries, not ${size}.`);
  const cells = singleShapeCells({ shape, connectivity: allocateArray(Id, size), pointCount });
  return { cells, offsets, cellIds: await repeatIndices(counts, context) };
}
