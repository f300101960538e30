import { constantArray } from '@meshwright/arrays';
import { defineFilter } from '@meshwright/engine';
import { Float64, type Vec3, Vec3f64 } from '@meshwright/types';
import { AnyVec, constant, fieldIn, floatLike, mapField } from '@meshwright/worklet';
import { padded } from '../fields/derived.js';
import { movePoints } from './move-points.js';

const displace = mapField({
  name: 'displace',
  args: {
    point: fieldIn(AnyVec),
    direction: fieldIn(Vec3f64),
    amount: fieldIn(Float64),
    scale: constant(Float64),
  },
  returns: floatLike('point'),
  body: ({ point, direction, amount, scale }) => [
    point[0] + scale * amount * direction[0],
    point[1] + scale * amount * direction[1],
    point[2] + scale * amount * direction[2],
  ],
});

const scale = {
  type: 'number',
  default: 1,
  description: 'What to multiply the field by.',
  quantity: 'time',
  start: 0.1,
  span: [-0.5, 0.5],
  prominent: true,
} as const;

/**
 * Moves each point by a vector, such as a displacement.
 *
 * @example
 * const bent = await warpByVector(beam, { field: 'displacement', scale: 100 });
 */
export const warpByVector = defineFilter({
  name: 'warpByVector',
  group: 'Geometry',
  description: 'Moves each point by a vector field.',
  options: {
    field: {
      type: 'field',
      associations: ['point'],
      components: [2, 3],
      description: 'The vectors.',
    },
    scale,
  },
  async execute(data, { field: { values }, scale }, context) {
    const amount = constantArray(Float64, 1, data.pointCount);
    const points = await context.invoke(displace, {
      point: data.points,
      direction: padded(values, 3),
      amount,
      scale,
    });
    return movePoints(data, points, values.type.width, context);
  },
});

/**
 * Moves each point by a scalar times a direction: one for all, or each point's own normal.
 *
 * @example
 * const terrain = await warpByScalar(map, { field: 'height' });
 */
export const warpByScalar = defineFilter({
  name: 'warpByScalar',
  group: 'Geometry',
  description: 'Moves each point along a direction, by a scalar field.',
  options: {
    field: {
      type: 'field',
      associations: ['point'],
      components: 1,
      description: 'How far to move.',
    },
    scale,
    direction: {
      type: 'numbers',
      length: 3,
      optional: true,
      description: 'Which way to move. Default: along z.',
      quantity: 'direction',
    },
    directions: {
      type: 'field',
      associations: ['point'],
      components: [2, 3],
      optional: true,
      description: 'A direction for each point instead.',
    },
  },
  conflict: ({ direction, directions }) =>
    direction && directions ? 'give "direction" or "directions", not both.' : undefined,
  async execute(data, { field, scale, direction = [0, 0, 1], directions }, context) {
    const points = await context.invoke(displace, {
      point: data.points,
      direction: directions
        ? padded(directions.values, 3)
        : constantArray(Vec3f64, direction as Vec3, data.pointCount),
      amount: field.values,
      scale,
    });
    const axisCount = directions?.values.type.width ?? direction.findLastIndex((x) => x !== 0) + 1;
    return movePoints(data, points, axisCount, context);
  },
});
