import { allocateArray } from '@meshwright/arrays';
import { pointField } from '@meshwright/dataset';
import { Float64, floatTypeFor, Id, Vec2f64, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import { constant, fieldIn, literal, mapField } from '@meshwright/worklet';
import { defineFilter } from '../contract/define-filter.js';
import { outputOption } from './derived.js';

const heightOf = mapField({
  name: 'elevation',
  args: {
    point: fieldIn(Vec3f64),
    low: constant(Vec3f64),
    up: constant(Vec3f64),
    range: constant(Vec2f64),
    clamp: literal(Id),
  },
  returns: Float64,
  uses: { vecMath },
  body: ({ point, low, up, range, clamp }, { vecMath: { dot, subtract } }) => {
    const share = dot(subtract(point, low), up) / dot(up, up);
    return range[0] + (range[1] - range[0]) * (clamp ? Math.max(0, Math.min(share, 1)) : share);
  },
});

/**
 * Adds a point field that rises along a line. By default it is the z coordinate.
 *
 * @example
 * const graded = await elevation(mesh, { low: [0, 0, 0], high: [0, 10, 0], clamp: true });
 */
export const elevation = defineFilter({
  name: 'elevation',
  description: 'Adds a point field that rises along a line.',
  ignoresOtherFields: true,
  options: {
    low: { type: 'numbers', length: 3, default: [0, 0, 0], description: 'Where the line starts.' },
    high: { type: 'numbers', length: 3, default: [0, 0, 1], description: 'Where it ends.' },
    range: { type: 'numbers', length: 2, default: [0, 1], description: 'The values at its ends.' },
    clamp: { type: 'boolean', default: false, description: 'Keeps values within the range.' },
    output: outputOption('elevation'),
  },
  conflict: ({ low, high }) =>
    vecMath.equals(low, high) ? '"low" and "high" are the same point.' : undefined,
  async execute(data, { low, high, range, clamp, output }, { invoke }) {
    const { points } = data;
    const line = { low: low as Vec3, up: vecMath.subtract(high as Vec3, low as Vec3) };
    const heights = await invoke(
      heightOf,
      { point: points, ...line, range: [range[0], range[1]], clamp: Number(clamp) },
      { into: allocateArray(floatTypeFor(points.type.scalar), points.length) },
    );
    return data.withField(pointField(output, heights));
  },
});
