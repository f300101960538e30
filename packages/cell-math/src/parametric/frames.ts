import { type Vec3, vecMath } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import { shapeFunction, type Site } from './shape-functions.js';

/** The positions of a cell's points. */
export type CellPoints = readonly Readonly<Vec3>[];

/** A Vec in space for each parametric axis. */
export interface Frame {
  readonly r: Readonly<Vec3>;
  readonly s: Readonly<Vec3>;
  readonly t: Readonly<Vec3>;
}

/**
 * How position changes along each parametric axis at a site, and how far the site is from the first
 * point of its piece. All is taken from that point, so a cell far from the origin loses no digits.
 */
export const tangentsAt = helper(
  { shapeFunction },
  ({ shapeFunction }) =>
    (site: Site, points: CellPoints): Frame & { readonly offset: Readonly<Vec3> } => {
      const { first, count } = site.piece;
      const [x0, y0, z0] = points[first];
      const [offset, r, s, t]: Vec3[] = [
        [0, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
      ];
      for (let n = 1; n < count; n++) {
        const { value, dr, ds, dt } = shapeFunction(site, n);
        const [x, y, z] = points[first + n];
        const arm = [x - x0, y - y0, z - z0];
        for (let axis = 0; axis < 3; axis++) {
          offset[axis] += value * arm[axis];
          r[axis] += dr * arm[axis];
          s[axis] += ds * arm[axis];
          t[axis] += dt * arm[axis];
        }
      }
      return { offset, r, s, t };
    },
);

/** A size for a Vec that needs no squares, which could leave the range of 32-bit floats. */
function extent([x, y, z]: Readonly<Vec3>): number {
  return Math.abs(x) + Math.abs(y) + Math.abs(z);
}

/**
 * From the first `dimension` tangents, the gradients of the parametric coordinates, within the line,
 * plane or space that the tangents span. They mean nothing unless `spans` is true.
 */
export const dualFrame = helper(
  { extent, vecMath },
  ({ extent, vecMath: { cross, dot, scale } }) =>
    (dimension: number, { r, s, t }: Frame): Frame & { readonly spans: boolean } => {
      if (dimension < 2) {
        const squares = dimension === 1 ? dot(r, r) : 0;
        const spans = squares > 0;
        return { r: scale(r, spans ? 1 / squares : 0), s: [0, 0, 0], t: [0, 0, 0], spans };
      }
      const normal = cross(r, s);
      const [a, b, c] = [extent(r), extent(s), extent(dimension === 3 ? t : s)];
      const area = a * b;
      const third = dimension === 3 ? t : scale(normal, area > 0 ? 1 / area : 0);
      const volume = dot(normal, third);
      // A tangent that is all rounding error points anywhere, so its length is tested too.
      const spans =
        Math.abs(volume) > (dimension === 3 ? 1e-12 * c : 1e-24) * area &&
        Math.min(a, b, c) > 1e-12 * (a + b + c);
      const inverse = spans ? 1 / volume : 0;
      return {
        r: scale(cross(s, third), inverse),
        s: scale(cross(third, r), inverse),
        t: scale(normal, dimension === 3 ? inverse : 0),
        spans,
      };
    },
);

/** The gradient of a field that changes by `dr`, `ds` and `dt` along the axes of a dual frame. */
export function gradientIn({ r, s, t }: Frame, dr: number, ds: number, dt: number): Vec3 {
  return [
    dr * r[0] + ds * s[0] + dt * t[0],
    dr * r[1] + ds * s[1] + dt * t[1],
    dr * r[2] + ds * s[2] + dt * t[2],
  ];
}
