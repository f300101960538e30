import { Shape } from '@meshwright/cells';
import { type Vec3, vecMath } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import { baseOf, baseSize, dimensionOf, isParametric } from './families.js';
import { type CellPoints, tangentsAt } from './frames.js';
import { placeInSector } from './polygon-fan.js';
import { polygonPlane } from './polygon-geometry.js';
import { shapeFunction, siteAt } from './shape-functions.js';

/** The size of a cell, and the integral of a field over it. */
interface Totals {
  readonly size: number;
  readonly integral: number;
}

/** Gives a field's value at a cell's point `n`. */
type ValueAt<V> = (values: V, n: number) => number;

/** Sums over the lines, triangles or the one tetrahedron of a cell, each `dimension + 1` points in a row. */
const overSimplices = helper(
  { vecMath },
  ({ vecMath: { cross, dot, magnitude, subtract } }) =>
    <V>(dimension: number, points: CellPoints, values: V, valueAt: ValueAt<V>): Totals => {
      let [size, integral] = [0, 0];
      for (let n = 0; n + dimension < points.length; n++) {
        const origin = points[n];
        const edge = subtract(points[n + 1], origin);
        let sum = valueAt(values, n) + valueAt(values, n + 1);
        let part: number;
        if (dimension === 1) {
          part = magnitude(edge);
        } else {
          const normal = cross(edge, subtract(points[n + 2], origin));
          sum += valueAt(values, n + 2) + (dimension === 3 ? valueAt(values, n + 3) : 0);
          part =
            dimension === 3
              ? Math.abs(dot(normal, subtract(points[n + 3], origin))) / 6
              : magnitude(normal) / 2;
        }
        size += part;
        integral += (part * sum) / (dimension + 1);
      }
      return { size, integral };
    },
);

/** Sums over a polygon's fan. Where it folds over, a triangle counts against the others. */
const overFan = helper(
  { polygonPlane, vecMath },
  ({ polygonPlane, vecMath: { cross, dot, magnitude, subtract } }) =>
    <V>(points: CellPoints, values: V, valueAt: ValueAt<V>): Totals => {
      const { middle, normal } = polygonPlane(points);
      let [size, rim, sum] = [0, 0, 0];
      for (let n = 0; n < points.length; n++) {
        const next = (n + 1) % points.length;
        const area = cross(subtract(points[n], middle), subtract(points[next], middle));
        const part = (Math.sign(dot(area, normal)) * magnitude(area)) / 2;
        size += part;
        rim += part * (valueAt(values, n) + valueAt(values, next));
        sum += valueAt(values, n);
      }
      return { size, integral: (rim + (size * sum) / points.length) / 3 };
    },
);

/** Place `q` of a rule that is exact for cubics on a square, and quadratics on each triangle. */
const sampleOfBase = helper(
  { Shape, placeInSector },
  ({ Shape, placeInSector }) =>
    (base: number, sides: number, q: number): Vec3 => {
      const spread = Math.sqrt(1 / 12);
      if (base === Shape.quad || base === Shape.pixel)
        return [0.5 + (q & 1 ? spread : -spread), 0.5 + (q & 2 ? spread : -spread), 1 / 4];
      const [a, b] = [q % 3 === 0 ? 2 / 3 : 1 / 6, q % 3 === 1 ? 2 / 3 : 1 / 6];
      if (base === Shape.triangle) return [a, b, 1 / 6];
      const sector = { first: Math.floor(q / 3), a, b };
      return [...placeInSector(sides, sector), Math.sin((2 * Math.PI) / sides) / 24];
    },
);

/** Gauss quadrature. It is exact but for the area of a quad that is not flat. */
const byQuadrature = helper(
  {
    Shape,
    baseOf,
    baseSize,
    dimensionOf,
    sampleOfBase,
    shapeFunction,
    siteAt,
    tangentsAt,
    vecMath,
  },
  (uses) =>
    <V>(shape: number, points: CellPoints, values: V, valueAt: ValueAt<V>): Totals => {
      const { Shape, vecMath: math } = uses;
      const base = uses.baseOf(shape);
      const sides = uses.baseSize(shape, points.length);
      const solid = uses.dimensionOf(shape) === 3;
      const perLayer = base === Shape.polygon ? 3 * sides : sides;
      const facing = math.cross(
        math.subtract(points[base === Shape.pixel ? 3 : 2], points[0]),
        math.subtract(points[base === Shape.pixel ? 2 : 3], points[1]),
      );
      let [size, integral, q] = [0, 0, 0];
      do {
        const [r, s, share] = uses.sampleOfBase(base, sides, q % perLayer);
        const t = 0.5 + (q < perLayer ? -1 : 1) * Math.sqrt(1 / 12);
        const site = uses.siteAt(shape, points.length, [r, s, t]);
        const tangents = uses.tangentsAt(site, points);
        const normal = math.cross(tangents.r, tangents.s);
        const density = solid
          ? (math.dot(normal, tangents.t) * (shape === Shape.pyramid ? (1 - t) * (1 - t) : 1)) / 2
          : Math.sign(math.dot(normal, facing)) * math.magnitude(normal);
        size += share * density;
        for (let n = 0; n < points.length; n++)
          integral += share * density * uses.shapeFunction(site, n).value * valueAt(values, n);
      } while (++q < (solid ? 2 : 1) * perLayer);
      return { size: Math.abs(size), integral: size < 0 ? -integral : integral };
    },
);

const totalsOf = helper(
  { Shape, byQuadrature, dimensionOf, isParametric, overFan, overSimplices },
  ({ Shape, byQuadrature, dimensionOf, isParametric, overFan, overSimplices }) =>
    <V>(shape: number, points: CellPoints, values: V, valueAt: ValueAt<V>): Totals => {
      if (shape <= Shape.polyVertex || points.length === 0) return { size: 0, integral: 0 };
      if (!isParametric(shape)) return { size: NaN, integral: NaN };
      if (shape <= Shape.triangleStrip || shape === Shape.tetrahedron)
        return overSimplices(dimensionOf(shape), points, values, valueAt);
      if (shape === Shape.polygon) return overFan(points, values, valueAt);
      return byQuadrature(shape, points, values, valueAt);
    },
);

/** A cell's length, area or volume, which is never negative. */
export const measure = helper(
  { totalsOf, valueAt: () => 0 },
  ({ totalsOf, valueAt }) =>
    (shape: number, points: CellPoints): number =>
      totalsOf(shape, points, 0, valueAt).size,
);

/** The integral over a cell of the field that has `values` at its points. */
export const integrate = helper(
  { totalsOf, valueAt: (values: readonly number[], n: number) => values[n] },
  ({ totalsOf, valueAt }) =>
    (shape: number, points: CellPoints, values: readonly number[]): number =>
      totalsOf(shape, points, values, valueAt).integral,
);
