import { type Vec3, vecMath } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import type { CellPoints } from './frames.js';
import { placeInSector } from './polygon-fan.js';

/** The mean of a polygon's points, and its unit normal by Newell's method. */
export const polygonPlane = helper(
  { vecMath },
  ({ vecMath: { add, cross, normalize, scale, subtract } }) =>
    (points: CellPoints): { middle: Vec3; normal: Vec3 } => {
      const origin = points[0];
      let [sum, area, last]: Vec3[] = [
        [0, 0, 0],
        [0, 0, 0],
        [0, 0, 0],
      ];
      for (const point of points) {
        const arm = subtract(point, origin);
        [sum, area, last] = [add(sum, arm), add(area, cross(last, arm)), arm];
      }
      const size = Math.abs(area[0]) + Math.abs(area[1]) + Math.abs(area[2]);
      return {
        middle: add(origin, scale(sum, 1 / points.length)),
        normal: normalize(scale(area, size > 0 ? 1 / size : 0)),
      };
    },
);

/** Whether a position is inside a polygon's outline, seen along `normal`: by counting crossings. */
const outlineEncloses = helper(
  { vecMath },
  ({ vecMath: { cross, dot, subtract } }) =>
    (points: CellPoints, normal: Vec3, position: Readonly<Vec3>): boolean => {
      const right = cross(normal, Math.abs(normal[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]);
      const up = cross(normal, right);
      let inside = false;
      let from = subtract(points[points.length - 1], position);
      for (const point of points) {
        const to = subtract(point, position);
        const rises = dot(to, up) > 0;
        if (rises !== dot(from, up) > 0 && rises === dot(cross(from, to), normal) > 0)
          inside = !inside;
        from = to;
      }
      return inside;
    },
);

/**
 * The parametric coordinates of a position in a polygon. The fan of a concave one can fold over and
 * cover ground that is outside, so the outline decides whether the result is to be inside.
 */
export const locateInPolygon = helper(
  { outlineEncloses, placeInSector, polygonPlane, vecMath },
  ({ outlineEncloses, placeInSector, polygonPlane, vecMath: { cross, dot, subtract } }) =>
    (points: CellPoints, position: Readonly<Vec3>): Vec3 => {
      const { middle, normal } = polygonPlane(points);
      const inside = outlineEncloses(points, normal, position);
      const arm = subtract(position, middle);
      let [best, bestScore] = [{ first: -1, a: 0, b: 0 }, 0];
      for (let first = 0; first < points.length; first++) {
        const from = subtract(points[first], middle);
        const to = subtract(points[(first + 1) % points.length], middle);
        const area = dot(cross(from, to), normal);
        if (area === 0) continue;
        const [a, b] = [dot(cross(arm, to), normal) / area, dot(cross(from, arm), normal) / area];
        const depth = 1 - a - b;
        if (!inside && !(Math.min(a, b, -depth) >= -1e-6)) continue;
        const score = inside ? Math.min(a, b, depth) : depth;
        if (best.first < 0 || score > bestScore) [best, bestScore] = [{ first, a, b }, score];
      }
      return best.first < 0 ? [NaN, NaN, NaN] : [...placeInSector(points.length, best), 0];
    },
);
