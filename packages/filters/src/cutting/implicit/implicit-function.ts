import { allocateArray, type ArrayHandle } from '@meshwright/arrays';
import { Float64, floatTypeFor, vec, type Vec3, Vec3f64 } from '@meshwright/types';
import {
  constant,
  fieldIn,
  invoke,
  mapField,
  resolveDevice,
  type RunOptions,
} from '@meshwright/worklet';
import { implicitMath } from './implicit-math.js';
import { across, type Rounding, roundingOf, snapped, unit } from './precision.js';

/** A surface as plain data, with the options that `clip` takes for it. */
export type ImplicitFunction =
  | {
      readonly kind: 'plane';
      readonly origin: readonly number[];
      readonly normal: readonly number[];
    }
  | { readonly kind: 'sphere'; readonly center: readonly number[]; readonly radius: number }
  | {
      readonly kind: 'cylinder';
      readonly center: readonly number[];
      readonly axis: readonly number[];
      readonly radius: number;
    }
  | { readonly kind: 'box'; readonly box: readonly number[] };

const [vector, length] = [constant(Vec3f64), constant(Float64)];
const common = { point: fieldIn(Vec3f64), rounding: constant(vec(Vec3f64, 2)) };
const uses = { implicitMath, snapped };

const toPlane = mapField({
  name: 'distanceToPlane',
  args: { ...common, origin: vector, normal: vector },
  returns: Float64,
  uses,
  body: ({ point, rounding, origin, normal }, { implicitMath, snapped }) =>
    snapped(implicitMath.plane(point, origin, normal), point, rounding),
});

const toSphere = mapField({
  name: 'distanceToSphere',
  args: { ...common, center: vector, radius: length },
  returns: Float64,
  uses,
  body: ({ point, rounding, center, radius }, { implicitMath, snapped }) =>
    snapped(implicitMath.sphere(point, center, radius), point, rounding),
});

const toCylinder = mapField({
  name: 'distanceToCylinder',
  args: { ...common, center: vector, axis: vector, radius: length },
  returns: Float64,
  uses,
  body: ({ point, rounding, center, axis, radius }, { implicitMath, snapped }) =>
    snapped(implicitMath.cylinder(point, center, axis, radius), point, rounding),
});

const toBox = mapField({
  name: 'distanceToBox',
  args: { ...common, bounds: constant(vec(Float64, 6)) },
  returns: Float64,
  uses,
  body: ({ point, rounding, bounds }, { implicitMath, snapped }) =>
    snapped(implicitMath.box(point, bounds), point, rounding),
});

/**
 * The signed distance from each of `points` to a surface, in the points' own precision. It is
 * exactly 0 for a point that is on the surface but for rounding, so that a cut there leaves no slivers.
 *
 * @example
 * const depth = await signedDistances(mesh.points, { kind: 'sphere', center: [0, 0, 0], radius: 1 });
 */
export async function signedDistances(
  points: ArrayHandle,
  surface: ImplicitFunction,
  options: RunOptions = {},
): Promise<ArrayHandle> {
  const rounding = roundingOf(points, await resolveDevice(options.device));
  return snappedDistances(points, surface, rounding, options);
}

/** As {@link signedDistances}, for points that have the `rounding` of those that they were made from. */
export function snappedDistances(
  points: ArrayHandle,
  surface: ImplicitFunction,
  rounding: Rounding,
  options: RunOptions,
): Promise<ArrayHandle> {
  const given = { point: points, rounding };
  const run = { ...options, into: allocateArray(floatTypeFor(points.type.scalar), points.length) };
  switch (surface.kind) {
    case 'plane': {
      const [origin, normal] = [surface.origin as Vec3, unit(surface.normal)];
      return invoke(
        toPlane,
        { point: points, rounding: across(rounding, normal), origin, normal },
        run,
      );
    }
    case 'sphere':
      return invoke(
        toSphere,
        { ...given, center: surface.center as Vec3, radius: surface.radius },
        run,
      );
    case 'cylinder': {
      const [center, axis] = [surface.center as Vec3, unit(surface.axis)];
      return invoke(toCylinder, { ...given, center, axis, radius: surface.radius }, run);
    }
    case 'box':
      return invoke(toBox, { ...given, bounds: surface.box as never }, run);
  }
}
