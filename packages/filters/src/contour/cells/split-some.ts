import { type CellSet, type IdArray, permutedCells, type Shape } from '@meshwright/cells';
import type { DataSet } from '@meshwright/dataset';
import type { FilterContext } from '@meshwright/engine';
import { gather } from '@meshwright/worklet';
import { splitCells } from '../../geometry/simplices/split-cells.js';

/** The cells with `ids`, those of the `chosen` shapes cut into simplices, and the cell that each lies in. */
export async function splitSome(
  data: DataSet,
  ids: IdArray,
  chosen: (shape: Shape) => boolean,
  context: FilterContext,
): Promise<{ cells: CellSet; sources: IdArray }> {
  const some = permutedCells(data.cells, ids);
  const { cells, origins } = await splitCells(some, data.points, context, chosen);
  return { cells, sources: origins.cells ? await gather(ids, origins.cells.ids, context) : ids };
}
