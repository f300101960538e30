import { castArray } from '@meshwright/arrays';
import { defineFilter, refinementOptions } from '@meshwright/engine';
import { isLinear, meets, shapesThat } from '@meshwright/engine/internal';
import { Float64 } from '@meshwright/types';
import { withPlainSolids } from '../geometry/cones/plain-solids.js';
import { carrying, unload } from './clipping/carried.js';
import { clipAt } from './clipping/clip-at.js';
import { withCuttingField } from './clipping/cutting-field.js';

/**
 * Keeps the part of a mesh in which a point field is from `min` to `max`, both included, and cuts
 * cells as {@link clip} does.
 *
 * @example
 * const mantle = await isoVolume(mesh, { field: 'density', min: 3.3, max: 5.6 });
 */
export const isoVolume = defineFilter({
  name: 'isoVolume',
  group: 'Cut',
  description: 'Cuts out the part of a mesh in which a point field lies between two values.',
  options: {
    field: {
      type: 'field',
      associations: ['point'],
      components: 1,
      description: 'The field to cut by.',
    },
    min: {
      type: 'number',
      description: 'The least value to keep.',
      quantity: 'level',
      start: 0.25,
    },
    max: {
      type: 'number',
      description: 'The greatest value to keep.',
      quantity: 'level',
      start: 0.75,
    },
    ...refinementOptions,
  },
  accepts: shapesThat(isLinear),
  highOrder: {},
  ignoresOtherFields: true,
  needs:
    ({ field, min, max }) =>
    (part) =>
      meets(part.range(field), min, max),
  conflict: ({ min, max }) =>
    min < max ? undefined : `min must be less than max, but ${min} is not less than ${max}.`,
  async execute(input, { field, min, max }, context) {
    const { data, carry } = await withPlainSolids(withCuttingField(input, field), context);
    const values = await carry(field.values);
    // As floats, since the second cut needs them interpolated.
    const loaded = carrying(data, 'point', castArray(values, Float64));
    const first = await clipAt(loaded, values, min, { keep: ['above'], ties: 'above' }, context);
    context.progress(0.5);
    const [rest, valuesThere] = unload(first.data);
    return (await clipAt(rest, valuesThere, max, { keep: ['below'], ties: 'below' }, context)).data;
  },
});
