import { cellField } from '@meshwright/dataset';
import { defineFilter } from '@meshwright/engine';
import { cellIntegrator, isLinear, shapesThat } from '@meshwright/engine/internal';
import { floatTypeFor } from '@meshwright/types';
import { outputOption, warnOfGeometry } from './derived.js';

/**
 * Adds each cell's length, area or volume, by its dimension. A left-handed cell's is positive too.
 *
 * @example
 * const sized = await cellMeasures(mesh, { output: 'volume' });
 */
export const cellMeasures = defineFilter({
  name: 'cellMeasures',
  group: 'Fields',
  description: "Adds each cell's length, area or volume.",
  ignoresOtherFields: true,
  addsFields: true,
  options: { output: outputOption('measure') },
  accepts: shapesThat(isLinear),
  async execute(data, { output }, context) {
    warnOfGeometry(data, context);
    const integrator = await cellIntegrator(data, context);
    const measures = await integrator.measures(floatTypeFor(data.points.type.scalar));
    return data.withField(cellField(output, measures));
  },
});
