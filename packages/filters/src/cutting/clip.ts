import { defineFilter, refinementOptions } from '@meshwright/engine';
import { isLinear, meets, shapesThat } from '@meshwright/engine/internal';
import { withPlainSolids } from '../geometry/cones/plain-solids.js';
import { clipAt } from './clipping/clip-at.js';
import { insideBox, outsideBox } from './clipping/clip-box.js';
import { withCuttingField } from './clipping/cutting-field.js';
import { distanceRange } from './implicit/distance-range.js';
import { signedDistances } from './implicit/implicit-function.js';
import { surfaceConflict, surfaceOf, surfaceOptions, surfaceVariants } from './implicit/options.js';

/**
 * Cuts part of a mesh away. It keeps where a point field is above a value, the side of a plane that
 * the normal points to, or the outside of a sphere, a cylinder or a box; `invert` keeps the rest.
 * Cells that are not cut stay whole, and a cell with a NaN at any point is left out.
 *
 * @example
 * const hot = await clip(mesh, { field: 'temperature', value: 500 });
 * const half = await clip(mesh, { origin: [0, 0, 0], normal: [1, 0, 0] });
 * const core = await clip(mesh, { center: [0, 0, 0], radius: 2, invert: true });
 */
export const clip = defineFilter({
  name: 'clip',
  group: 'Cut',
  description:
    'Cuts a mesh by a field, a plane, a sphere, a cylinder or a box, and keeps one side.',
  options: {
    field: {
      type: 'field',
      associations: ['point'],
      components: 1,
      optional: true,
      description: 'The field to clip by.',
    },
    value: {
      type: 'number',
      optional: true,
      description: "The field's value at the cut.",
      quantity: 'level',
    },
    ...surfaceOptions,
    invert: {
      type: 'boolean',
      default: false,
      description: 'Keep what is below the value, behind the plane, or inside.',
      prominent: true,
    },
    ...refinementOptions,
  },
  variants: { ...surfaceVariants, Field: ['field', 'value'] },
  accepts: shapesThat(isLinear),
  highOrder: {},
  ignoresOtherFields: true,
  needs:
    ({ field, value = 0, invert, ...surface }) =>
    (part) => {
      const range =
        field === undefined ? distanceRange(part, surfaceOf(surface)) : part.range(field);
      return invert ? meets(range, -Infinity, value) : meets(range, value, Infinity);
    },
  conflict: (options) => surfaceConflict(options, [['field', 'value']]),
  async execute(input, { field, value = 0, invert, ...surface }, context) {
    const { data, carry } = await withPlainSolids(withCuttingField(input, field), context);
    if (surface.box) return (invert ? insideBox : outsideBox)(data, surface.box, context);
    const values = await (field
      ? carry(field.values)
      : signedDistances(data.points, surfaceOf(surface), context));
    const rule = { keep: [invert ? 'below' : 'above'], ties: 'above' } as const;
    return (await clipAt(data, values, value, rule, context)).data;
  },
});
