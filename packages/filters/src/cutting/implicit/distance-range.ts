import type { Outline } from '@meshwright/dataset';
import { boundsMath, type Range, type Vec3, vecMath } from '@meshwright/types';
import type { ImplicitFunction } from './implicit-function.js';
import { implicitMath } from './implicit-math.js';
import { SINGLE_ROUNDING, unit } from './precision.js';

/**
 * A range in which the signed distance to `surface` stays in a cell or a partition. It has 0 in it if
 * a point may count as on the surface, for the rounding of its coordinates.
 */
export function distanceRange(part: Outline, surface: ImplicitFunction): Range {
  const bounds = part.bounds();
  const middle = boundsMath.center(bounds);
  const half = boundsMath
    .size(bounds)
    .map((size, c) => size / 2 + 4 * SINGLE_ROUNDING * (Math.abs(middle[c]) + size / 2)) as Vec3;
  const around = (distance: number, reach = Math.hypot(...half)): Range => ({
    min: distance - reach,
    max: distance + reach,
  });
  switch (surface.kind) {
    case 'plane': {
      const normal = unit(surface.normal);
      return around(
        implicitMath.plane(middle, surface.origin, normal),
        vecMath.dot(half, vecMath.abs(normal)),
      );
    }
    case 'sphere':
      return around(implicitMath.sphere(middle, surface.center, surface.radius));
    case 'cylinder':
      return around(
        implicitMath.cylinder(middle, surface.center, unit(surface.axis), surface.radius),
      );
    case 'box':
      return around(implicitMath.box(middle, surface.box));
  }
}
