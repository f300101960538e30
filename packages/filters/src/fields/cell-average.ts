import { defineFilter } from '@meshwright/engine';
import { averageFields, averagingConflict, averagingOptions } from './average-fields.js';
import { cellMeans } from './cell-means.js';

/**
 * Makes a cell field from a point field, by the mean over each cell's points.
 *
 * @example
 * const zoned = await cellAverage(mesh, { field: 'pressure' });
 */
export const cellAverage = defineFilter({
  name: 'cellAverage',
  group: 'Fields',
  description: "Makes a cell field from a point field, by the mean over each cell's points.",
  addsFields: true,
  options: averagingOptions('point'),
  conflict: averagingConflict,
  withoutField: 'keep',
  ignoresOtherFields: true,
  execute: (data, options, context) =>
    averageFields(data, options, 'cell', (values) => cellMeans(data.cells, values, context)),
});
