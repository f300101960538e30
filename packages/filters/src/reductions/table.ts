import { appendCells } from '@meshwright/cells/internal';
import { allocateArray } from '@meshwright/arrays';
import { DataSet, type Field } from '@meshwright/dataset';
import { Vec3f } from '@meshwright/types';

/** A table as a data set: no points, no cells, and a `whole` field for each column. */
export function tableOf(columns: readonly Field[]): DataSet {
  return new DataSet({ cells: appendCells([]), points: allocateArray(Vec3f, 0), fields: columns });
}
