// The steps that contour and slice share.
import type { ArrayHandle } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import type { EdgePoints, FilterContext, NewMesh } from '@meshwright/engine';
import { dimensionOf } from '@meshwright/engine/internal';
import { shapesPresent } from '@meshwright/worklet';
import { countCells } from './cells/count-cells.js';
import { countGrid } from './grid/count-grid.js';
import { outputCells } from './output-cells.js';
import { type Piece, writePieces } from './piece.js';

/**
 * Counts the contour of the point `values` at one level.
 *
 * @param isMonotonic - Promises that along each row of a grid the values only rise or only fall.
 */
export async function countPiece(
  data: DataSet,
  values: ArrayHandle,
  level: number,
  context: FilterContext,
  isMonotonic = false,
): Promise<Piece> {
  const { cells, points } = data;
  const isGrid = cells.kind === 'structured' && cells.extents.length >= 2 && cells.cellCount > 0;
  const piece = isGrid
    ? await countGrid(cells, points, values, level, context, isMonotonic)
    : undefined;
  return piece ?? countCells(data, values, level, context);
}

/** The mesh of all `pieces`, with as much of its origins as mapping `fields` needs. */
export async function contourMesh(
  pieces: readonly Piece[],
  data: DataSet,
  fields: readonly Field[],
  context: FilterContext,
): Promise<NewMesh & { origins: { points: EdgePoints } }> {
  const { points, edges, weights, connectivity, sourceCells } = await writePieces(
    pieces,
    data,
    fields,
  );
  context.progress(0.9);
  const dimension = Math.max(0, ...(await shapesPresent(data.cells, context)).map(dimensionOf));
  return {
    cells: outputCells(pieces, connectivity, dimension),
    points,
    origins: {
      points: { kind: 'edges', edges, weights },
      cells: { kind: 'copies', ids: sourceCells },
    },
  };
}
