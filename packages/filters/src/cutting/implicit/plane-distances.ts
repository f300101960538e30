import { type ArrayHandle, castArray, constantArray, decoratedArray } from '@meshwright/arrays';
import { Float64, floatTypeFor, vec, type Vec3, Vec3f64 } from '@meshwright/types';
import { type ArrayReader, type Device, helper } from '@meshwright/worklet';
import { implicitMath } from './implicit-math.js';
import { across, roundingOf, snapped, unit } from './precision.js';

const distanceAt = helper(
  { implicitMath, snapped },
  ({ implicitMath, snapped }) =>
    (index: number, points: ArrayReader<Vec3>, plane: ArrayReader<Vec3[]>): number => {
      const [point, [origin, normal, share, length]] = [points.get(index), plane.get(0)];
      return snapped(implicitMath.plane(point, origin, normal), point, [share, length]);
    },
);

/** The signed distances from `points` to a plane, computed only as they are read. */
export function planeDistances(
  points: ArrayHandle,
  plane: { readonly origin: readonly number[]; readonly normal: readonly number[] },
  device: Device,
): ArrayHandle {
  const [type, normal] = [floatTypeFor(points.type.scalar), unit(plane.normal)];
  const rounding = across(roundingOf(points, device), normal);
  const sources = [
    castArray(points, Float64) as ArrayHandle<typeof Vec3f64>,
    constantArray(vec(Vec3f64, 4), [plane.origin as Vec3, normal, ...rounding], 1),
  ] as const;
  return decoratedArray(sources, { type, length: points.length, get: distanceAt });
}
