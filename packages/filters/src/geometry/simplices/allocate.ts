import type { ArrayHandle } from '@meshwright/arrays';
import {
  type CellSet,
  type IdArray,
  type Shape,
  shapeInfo,
  singleShapeCells,
  type SingleShapeCells,
} from '@meshwright/cells';
import type { FilterContext } from '@meshwright/engine';
import { allocateConnectivity } from '@meshwright/engine/internal';
import { countsToOffsets, repeatIndices } from '@meshwright/worklet';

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
  const connectivity = allocateConnectivity(total * shapeInfo(shape).pointCount!);
  const cells = singleShapeCells({ shape, connectivity, pointCount });
  return { cells, offsets, cellIds: await repeatIndices(counts, context) };
}
