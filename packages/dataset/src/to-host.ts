import { arraysOfCells } from '@meshwright/cells/internal';
import { type AnyDataSet, partitionsOf } from './partitioned-data-set.js';

/**
 * Brings back whatever only a GPU has of a data set, so that its arrays can be read directly.
 * Filters and `write` do not need this. It costs nothing for data that is on the host.
 */
export async function toHost<D extends AnyDataSet>(data: D): Promise<D> {
  for (const { points, cells, fields, ties } of partitionsOf(data)) {
    const arrays = [points, ...arraysOfCells(cells), ...fields.map((field) => field.values)];
    if (ties?.kinds) arrays.push(ties.kinds.labels);
    await Promise.all(arrays.map((array) => array.toHost()));
  }
  return data;
}
