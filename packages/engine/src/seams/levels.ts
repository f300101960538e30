import { type ArrayHandle, viewArray } from '@meshwright/arrays';
import { structuredCells } from '@meshwright/cells';
import { type DataSet, PartitionedDataSet } from '@meshwright/dataset';
import type { Place } from '../ghosts/loan.js';

/**
 * The grids that were appended to make `data`, whose cells are still theirs. Levels meet by their
 * nesting sets, which speak of grids.
 */
export function appendedGrids(data: DataSet): PartitionedDataSet {
  const starts = { point: 0, cell: 0 };
  const grids = data.ties!.pieces!.map(({ dimensions, id, block, nesting, name }) => {
    const cells = structuredCells(dimensions!);
    const own = (values: ArrayHandle, place: Place): ArrayHandle =>
      viewArray(values, starts[place], cells[`${place}Count`]);
    const grid = data.with({
      cells,
      points: own(data.points, 'point'),
      fields: data.fields.map((field) =>
        field.association === 'point' || field.association === 'cell'
          ? { ...field, values: own(field.values, field.association) }
          : field,
      ),
      metadata: { ...data.metadata, name },
      ties: { id, block, nesting },
    });
    starts.point += cells.pointCount;
    starts.cell += cells.cellCount;
    return grid;
  });
  return new PartitionedDataSet(grids, { seams: 'blocks' });
}
