import { Shape } from '@meshwright/cells';
import { type Vec3, vecMath } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import { dimensionOf, isParametric, isSimplex } from './families.js';
import { type CellPoints, dualFrame, tangentsAt } from './frames.js';
import { locateInPolygon } from './polygon-geometry.js';
import { siteAt } from './shape-functions.js';
import { center } from './space.js';

/** The step of Newton's method from `at` towards `position`: NaN where the cell is flat. */
const newtonStep = helper(
  { dimensionOf, dualFrame, siteAt, tangentsAt, vecMath },
  ({ dimensionOf, dualFrame, siteAt, tangentsAt, vecMath: { dot, subtract } }) =>
    (shape: number, points: CellPoints, position: Readonly<Vec3>, at: Readonly<Vec3>): Vec3 => {
      const tangents = tangentsAt(siteAt(shape, points.length, at), points);
      const { r, s, t, spans } = dualFrame(dimensionOf(shape), tangents);
      const miss = subtract(subtract(position, points[0]), tangents.offset);
      return spans ? [dot(r, miss), dot(s, miss), dot(t, miss)] : [NaN, NaN, NaN];
    },
);

const iterate = helper(
  { Shape, center, newtonStep },
  ({ Shape, center, newtonStep }) =>
    (shape: number, points: CellPoints, position: Readonly<Vec3>): Vec3 => {
      let [r, s, t] = center(shape);
      let [size, rounds] = [1, 0];
      // The error after a step is about the square of its size.
      while (size > 1e-6 && rounds++ < 30) {
        const [dr, ds, dt] = newtonStep(shape, points, position, [r, s, t]);
        if (!Number.isFinite(dr + ds + dt)) {
          // On a collapsed edge or face there is no step to take, but there is just beside it.
          [r, s, t] = [r + 1e-5 * (0.5 - r), s + 1e-5 * (0.5 - s), t + 1e-5 * (0.5 - t)];
          continue;
        }
        size = Math.max(Math.abs(dr), Math.abs(ds), Math.abs(dt));
        t += dt;
        const width = shape === Shape.pyramid ? 1 - t : 1;
        if (Math.abs(width) > 1e-9) [r, s] = [r + dr / width, s + ds / width];
      }
      // Rounding can keep the steps from shrinking further in thin cells and in 32-bit floats.
      return size < 1e-3 ? [r, s, t] : [NaN, NaN, NaN];
    },
);

/** The nearest place on a poly-vertex or poly-line, whose first and last lines go on for ever. */
const locateOnChain = helper(
  { vecMath },
  ({ vecMath: { distance, dot, lerp, subtract } }) =>
    (isLine: boolean, points: CellPoints, position: Readonly<Vec3>): Vec3 => {
      const last = points.length - 1;
      let [best, nearest] = [0, 0];
      for (let n = 0; n < (isLine ? last : last + 1); n++) {
        const [from, to] = [points[n], points[isLine ? n + 1 : n]];
        const way = subtract(to, from);
        const share = dot(way, way) > 0 ? dot(way, subtract(position, from)) / dot(way, way) : 0;
        const within = Math.max(0, Math.min(share, 1));
        const away = distance(lerp(from, to, within), position);
        const beyond = (n === 0 && share < 0) || (n === last - 1 && share > 1);
        if (n === 0 || away < nearest) [best, nearest] = [n + (beyond ? share : within), away];
      }
      return [best / Math.max(1, last), 0, 0];
    },
);

/** The place in the triangle of a strip that is nearest, by how far off and outside it one is. */
const locateOnStrip = helper(
  { Shape, newtonStep, vecMath },
  ({ Shape, newtonStep, vecMath: { add, distance, scale } }) =>
    (points: CellPoints, position: Readonly<Vec3>): Vec3 => {
      let [best, nearest]: [Vec3, number] = [[NaN, NaN, NaN], -1];
      for (let n = 0; n + 2 < points.length; n++) {
        const [a, b, c] = [points[n], points[n + 1], points[n + 2]];
        const [r, s] = newtonStep(Shape.triangle, [a, b, c], position, [0, 0, 0]);
        if (!Number.isFinite(r + s)) continue;
        const [wa, wb, wc] = [Math.max(0, 1 - r - s), Math.max(0, r), Math.max(0, s)];
        const within = scale(
          add(add(scale(a, wa), scale(b, wb)), scale(c, wc)),
          1 / (wa + wb + wc),
        );
        const away = distance(within, position);
        if (nearest >= 0 && away >= nearest) continue;
        // Past an edge that it shares, a triangle's coordinates would be those of its neighbour.
        const sharesEdge = (n > 0 && s < 0) || (n + 3 < points.length && r + s > 1);
        const [across, ahead] = sharesEdge ? [r, Math.max(0, Math.min(s, 1 - r))] : [r, s];
        const along = (n + across + 2 * ahead) / (points.length - 1);
        [best, nearest] = [[along, n & 1 ? 1 - across : across, 0], away];
      }
      return best;
    },
);

/** The parametric coordinates of a position, or NaN if none are found. */
export const toParametric = helper(
  {
    Shape,
    isParametric,
    isSimplex,
    iterate,
    newtonStep,
    locateInPolygon,
    locateOnChain,
    locateOnStrip,
  },
  (uses) =>
    (shape: number, points: CellPoints, position: Readonly<Vec3>): Vec3 => {
      const { Shape } = uses;
      if (!uses.isParametric(shape) || points.length === 0) return [NaN, NaN, NaN];
      if (uses.isSimplex(shape)) return uses.newtonStep(shape, points, position, [0, 0, 0]);
      if (shape <= Shape.polyLine)
        return uses.locateOnChain(shape === Shape.polyLine, points, position);
      if (shape === Shape.triangleStrip) return uses.locateOnStrip(points, position);
      if (shape === Shape.polygon) return uses.locateInPolygon(points, position);
      return uses.iterate(shape, points, position);
    },
);
