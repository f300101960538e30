// The parametric space of each shape. Those of fixed shapes are the reference cells'. Point n of a
// poly-vertex, poly-line or strip is at r = n / (count - 1), and a strip's odd points at s = 1.
import { Shape } from '@meshwright/cells';
import type { Vec3 } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import { baseOf, baseSize, dimensionOf, isParametric, isPrism } from './families.js';
import { placeInSector, sectorAt } from './polygon-fan.js';

/** The parametric coordinates of point `n`. */
export const corner = helper(
  { Shape, baseOf, baseSize, isParametric, placeInSector },
  ({ Shape, baseOf, baseSize, isParametric, placeInSector }) =>
    (shape: number, pointCount: number, n: number): Vec3 => {
      if (!isParametric(shape)) return [NaN, NaN, NaN];
      if (shape === Shape.pyramid && n === 4) return [0.5, 0.5, 1];
      const base = baseOf(shape);
      const sides = baseSize(shape, pointCount);
      const m = n < sides ? n : n - sides;
      const t = n < sides ? 0 : 1;
      if (base === Shape.quad) return [(m ^ (m >> 1)) & 1, m >> 1, t];
      if (base === Shape.pixel || base === Shape.triangle) return [m & 1, m >> 1, t];
      if (base === Shape.polygon) return [...placeInSector(sides, { first: m, a: 1, b: 0 }), t];
      return [n / Math.max(1, pointCount - 1), shape === Shape.triangleStrip ? n & 1 : 0, 0];
    },
);

/** A place in the middle of a cell. In all but chains of cells, its points weigh the same there. */
export const center = helper(
  { Shape, baseOf, dimensionOf },
  ({ Shape, baseOf, dimensionOf }) =>
    (shape: number): Vec3 => {
      if (shape === Shape.tetrahedron) return [0.25, 0.25, 0.25];
      if (shape === Shape.pyramid) return [0.5, 0.5, 0.2];
      const dimension = dimensionOf(shape);
      const middle = baseOf(shape) === Shape.triangle ? 1 / 3 : 0.5;
      return [dimension > 0 ? middle : 0, dimension > 1 ? middle : 0, dimension > 2 ? 0.5 : 0];
    },
);

/** How far `(r, s)` is inside a 2-D or 1-D shape: negative outside. */
const depthInBase = helper(
  { Shape, sectorAt },
  ({ Shape, sectorAt }) =>
    (base: number, sides: number, r: number, s: number): number => {
      if (base === Shape.triangle) return Math.min(r, s, 1 - r - s);
      if (base === Shape.quad || base === Shape.pixel) return Math.min(r, s, 1 - r, 1 - s);
      if (base === Shape.polygon) {
        const { a, b } = sectorAt(sides, r, s);
        return 1 - a - b;
      }
      const along = r * Math.max(1, sides - 1);
      const remaining = (1 - r) * Math.max(1, sides - 1);
      if (base !== Shape.triangleStrip) return Math.min(along, remaining);
      return Math.min(s, 1 - s, along - s, remaining - (sides & 1 ? s : 1 - s));
    },
);

/** Whether parametric coordinates are in the cell, or at most `tolerance` outside it. */
export const contains = helper(
  { Shape, baseOf, baseSize, depthInBase, isParametric, isPrism },
  ({ Shape, baseOf, baseSize, depthInBase, isParametric, isPrism }) =>
    (shape: number, pointCount: number, at: Readonly<Vec3>, tolerance: number = 0): boolean => {
      const [r, s, t] = at;
      if (!isParametric(shape) || !Number.isFinite(r + s + t)) return false;
      if (shape === Shape.tetrahedron) return Math.min(r, s, t, 1 - r - s - t) >= -tolerance;
      const depth = depthInBase(baseOf(shape), baseSize(shape, pointCount), r, s);
      // Towards a pyramid's apex, a step in r or s is ever less of a distance.
      if (shape === Shape.pyramid) return Math.min(depth * Math.abs(1 - t), t, 1 - t) >= -tolerance;
      return (isPrism(shape) ? Math.min(depth, t, 1 - t) : depth) >= -tolerance;
    },
);
