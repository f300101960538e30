// Which high-order cells a cut has to refine, and which partitions it has to read.
import type { Outline } from '@meshwright/dataset';
import { type Vec3, vecMath } from '@meshwright/types';
import type { ImplicitFunction } from '../cutting/implicit/implicit-function.js';
import { unit } from '../cutting/implicit/precision.js';
import { implicitMath } from '../cutting/implicit/implicit-math.js';

/** Whether a range, widened for rounding, has any value from `least` to `most`. */
export function meets([low, high]: readonly number[], least: number, most = least): boolean {
  const slack = Number.isFinite(high - low) ? 1e-9 * Math.max(Math.abs(low), Math.abs(high)) : 0;
  return low - slack <= most && high + slack >= least;
}

/** Two numbers between which the signed distance to `surface` stays in a cell. */
export function distanceRange(cell: Outline, surface: ImplicitFunction): [number, number] {
  const bounds = cell.bounds();
  const middle = [0, 2, 4].map((n) => (bounds[n] + bounds[n + 1]) / 2) as Vec3;
  const half = [0, 2, 4].map((n) => (bounds[n + 1] - bounds[n]) / 2) as Vec3;
  const around = (distance: number, reach = Math.hypot(...half)): [number, number] => [
    distance - reach,
    distance + reach,
  ];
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
      return around(implicitMath.box(middle, surface.bounds));
  }
}
