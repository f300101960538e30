// Which high-order cells a cut has to refine, and which partitions it has to read.
import type { Outline } from '@meshwright/dataset';
import { boundsMath, type Range, vecMath } from '@meshwright/types';
import type { ImplicitFunction } from '../cutting/implicit/implicit-function.js';
import { unit } from '../cutting/implicit/precision.js';
import { implicitMath } from '../cutting/implicit/implicit-math.js';

/** Whether a range, widened for rounding, has any value from `least` to `most`. */
export function meets({ min, max }: Range, least: number, most = least): boolean {
  const slack = Number.isFinite(max - min) ? 1e-9 * Math.max(Math.abs(min), Math.abs(max)) : 0;
  return min - slack <= most && max + slack >= least;
}

/** A range in which the signed distance to `surface` stays in a cell. */
export function distanceRange(cell: Outline, surface: ImplicitFunction): Range {
  const bounds = cell.bounds();
  const middle = boundsMath.center(bounds);
  const half = vecMath.scale(boundsMath.size(bounds), 0.5);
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
