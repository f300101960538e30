import { defineFilter } from '@meshwright/engine';
import { meshField, outputOption } from './derived.js';
import { lengths } from './lengths.js';

/**
 * Adds the Euclidean length of a field of any number of components.
 *
 * @example
 * const withSpeed = await magnitude(mesh, { field: 'velocity', output: 'speed' });
 */
export const magnitude = defineFilter({
  name: 'magnitude',
  group: 'Fields',
  description: 'Adds the length of a vector field.',
  ignoresOtherFields: true,
  addsFields: true,
  options: {
    field: { ...meshField, description: 'The vectors.', prefers: 'vectors' },
    output: outputOption('magnitude'),
  },
  withoutField: 'keep',
  async execute(data, { field: { association, values, units }, output }, context) {
    return data.withField({
      name: output,
      association,
      values: await lengths(values, context),
      units,
    });
  },
});
