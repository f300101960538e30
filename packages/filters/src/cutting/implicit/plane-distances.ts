import { type ArrayHandle, castArray, constantArray, decoratedArray } from '@meshwright/arrays';
import { Float64, floatTypeFor, vec, type Vec3, Vec3f64, vecMath } from '@meshwright/types';
import { type ArrayReader, type Device, helper } from '@meshwright/worklet';
import { implicitMath } from './implicit-math.js';
import { roundingOf, snapped, unit } from './precision.js';

const distanceAt = helper(
  { implicitMath, snapped },
  ({ implicitMath, snapped }) =>
    (index: number, points: ArrayReader<Vec3>, plane: ArrayReader<Vec3[]>): number => {
      const [point, [origin, normal, rounding]] = [points.get(index), plane.get(0)];
      return snapped(implicitMath.plane(point, origin, normal), point, rounding);
    },
);

/** The signed distances from `points` to a plane, computed only as they are read. */
export function planeDistances(
  points: ArrayHandle,
  plane: { readonly origin: readonly number[]; readonly normal: readonly number[] },
  device: Device,
): ArrayHandle {
  const [type, normal] = [floatTypeFor(points.type.scalar), unit(plane.normal)];
  const rounding = vecMath.scale(normal, roundingOf(type, device));
  const sources = [
    castArray(points, Float64) as ArrayHandle<typeof Vec3f64>,
    constantArray(vec(Vec3f64, 3), [plane.origin as Vec3, normal, rounding], 1),
  ] as const;
  return decoratedArray(sources, { type, length: points.length, get: distanceAt });
}
