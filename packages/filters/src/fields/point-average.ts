import { defineFilter } from '@meshwright/engine';
import { averageFields, averagingConflict, averagingOptions } from './average-fields.js';
import { pointMeans } from './point-means.js';

/**
 * Makes a point field from a cell field, by the mean over the cells around each point. A point that
 * no cell uses gets 0.
 *
 * @example
 * const smooth = await pointAverage(mesh, { field: 'density' });
 */
export const pointAverage = defineFilter({
  name: 'pointAverage',
  group: 'Fields',
  description:
    'Makes a point field from a cell field, by the mean over the cells around each point.',
  ignoresOtherFields: true,
  neighbors: 1,
  addsFields: true,
  options: averagingOptions('cell'),
  conflict: averagingConflict,
  withoutField: 'keep',
  execute: (data, options, context) =>
    averageFields(data, options, 'point', (values) => pointMeans(data.cells, values, context)),
});
