import { allocateArray } from '@meshwright/arrays';
import { pointField } from '@meshwright/dataset';
import { defineFilter } from '@meshwright/engine';
import { Float64, floatTypeFor, Id, Vec2f64, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import { constant, fieldIn, literal, mapField } from '@meshwright/worklet';
import { outputOption } from './derived.js';

const heightOf = mapField({
  name: 'elevation',
  args: {
    point: fieldIn(Vec3f64),
    from: constant(Vec3f64),
    up: constant(Vec3f64),
    range: constant(Vec2f64),
    clamp: literal(Id),
  },
  returns: Float64,
  uses: { vecMath },
  body: ({ point, from, up, range, clamp }, { vecMath: { dot, subtract } }) => {
    const share = dot(subtract(point, from), up) / dot(up, up);
    return range[0] + (range[1] - range[0]) * (clamp ? Math.max(0, Math.min(share, 1)) : share);
  },
});

/**
 * Adds a point field that rises along a line. By default it is the z coordinate.
 *
 * @example
 * const graded = await elevation(mesh, { from: [0, 0, 0], to: [0, 10, 0], clamp: true });
 */
export const elevation = defineFilter({
  name: 'elevation',
  group: 'Fields',
  description: 'Adds a point field that rises along a line.',
  ignoresOtherFields: true,
  addsFields: true,
  options: {
    from: {
      type: 'numbers',
      length: 3,
      default: [0, 0, 0],
      description: 'Where the line starts.',
      quantity: 'position',
      start: [0, 0, 0],
      prominent: true,
    },
    to: {
      type: 'numbers',
      length: 3,
      default: [0, 0, 1],
      description: 'Where it ends.',
      quantity: 'position',
      start: [1, 1, 1],
      prominent: true,
    },
    min: { type: 'number', default: 0, description: 'The value at its start.' },
    max: { type: 'number', default: 1, description: 'The value at its end.' },
    clamp: { type: 'boolean', default: false, description: 'Keeps values between those.' },
    output: outputOption('elevation'),
  },
  conflict: ({ from, to }) =>
    vecMath.equals(from, to) ? '"from" and "to" are the same point.' : undefined,
  async execute(data, { from, to, min, max, clamp, output }, { invoke }) {
    const { points } = data;
    const line = { from: from as Vec3, up: vecMath.subtract(to as Vec3, from as Vec3) };
    const heights = await invoke(
      heightOf,
      { point: points, ...line, range: [min, max], clamp: Number(clamp) },
      { into: allocateArray(floatTypeFor(points.type.scalar), points.length) },
    );
    return data.withField(pointField(output, heights));
  },
});
