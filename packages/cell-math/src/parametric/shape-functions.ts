// Objects rather than Vecs carry the results here, because constants stay constants in them.
import { Shape } from '@meshwright/cells';
import type { Vec3 } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import { baseOf, baseSize, isParametric, isPrism } from './families.js';
import { fanWeight, type PlaneWeight, type SmallTriangle, smallTriangleAt } from './polygon-fan.js';

/** A place in the piece of a cell that has a say there: `count` of its points, from `first` on. */
interface Piece {
  readonly shape: number;
  readonly first: number;
  readonly count: number;
  readonly r: number;
  readonly s: number;
  readonly t: number;
}

/** The vertex, line or triangle of a chain in which a place lies. Other cells are one piece. */
const pieceAt = helper(
  { Shape },
  ({ Shape }) =>
    (shape: number, count: number, [r, s, t]: Readonly<Vec3>): Piece => {
      const along = r * (count - 1);
      if (shape === Shape.polyVertex || (shape === Shape.polyLine && count === 1)) {
        const first = Math.max(0, Math.min(Math.round(along) | 0, count - 1));
        return { shape: Shape.vertex, first, count: 1, r, s, t };
      }
      if (shape === Shape.polyLine && count > 1) {
        const first = Math.max(0, Math.min(Math.floor(along) | 0, count - 2));
        return { shape: Shape.line, first, count: 2, r: along - first, s, t };
      }
      if (shape === Shape.triangleStrip && count > 2) {
        const even = 2 * (Math.floor((along - s) / 2) | 0);
        const first = Math.max(0, Math.min(along + s < even + 2 ? even : even + 1, count - 3));
        const across = first & 1 ? 1 - s : s;
        const ahead = (along - first - across) / 2;
        return { shape: Shape.triangle, first, count: 3, r: across, s: ahead, t };
      }
      return { shape, first: 0, count, r, s, t };
    },
);

/** All that the shape functions need to know of a place in a cell. */
export interface Site {
  readonly piece: Piece;
  readonly base: number;
  readonly sides: number;
  /** Only set where the base is a polygon. */
  readonly triangle: SmallTriangle;
}

const ANY_SECTOR = { first: 0, a: 0, b: 0 };
const UNSET = { tip: ANY_SECTOR, left: ANY_SECTOR, right: ANY_SECTOR, inwardR: 0, inwardS: 0 };

/** Does the work that the shape functions of all points share. */
export const siteAt = helper(
  { Shape, UNSET, baseOf, baseSize, pieceAt, smallTriangleAt },
  ({ Shape, UNSET, baseOf, baseSize, pieceAt, smallTriangleAt }) =>
    (shape: number, pointCount: number, at: Readonly<Vec3>): Site => {
      const piece = pieceAt(shape, pointCount, at);
      const base = baseOf(piece.shape);
      const sides = baseSize(piece.shape, piece.count);
      const triangle = base === Shape.polygon ? smallTriangleAt(sides, at[0], at[1]) : UNSET;
      return { piece, base, sides, triangle };
    },
);

const baseWeight = helper(
  { Shape, fanWeight },
  ({ Shape, fanWeight }) =>
    ({ piece: { r, s }, base, sides, triangle }: Site, n: number): PlaneWeight => {
      if (base === Shape.quad || base === Shape.pixel) {
        const right = (base === Shape.quad ? n ^ (n >> 1) : n) & 1;
        const alongR = right ? r : 1 - r;
        const alongS = n > 1 ? s : 1 - s;
        const dr = right ? alongS : -alongS;
        return { value: alongR * alongS, dr, ds: n > 1 ? alongR : -alongR };
      }
      if (base === Shape.triangle) {
        if (n === 0) return { value: 1 - r - s, dr: -1, ds: -1 };
        return n === 1 ? { value: r, dr: 1, ds: 0 } : { value: s, dr: 0, ds: 1 };
      }
      if (base === Shape.polygon) return fanWeight(sides, triangle, n);
      if (base === Shape.line) return { value: n === 0 ? 1 - r : r, dr: 2 * n - 1, ds: 0 };
      return { value: base === Shape.vertex ? 1 : NaN, dr: 0, ds: 0 };
    },
);

/** A point's weight at a place, and its slopes along the parametric axes of the piece. */
export interface Weight extends PlaneWeight {
  readonly dt: number;
}

/**
 * The shape function of point `n` of a site's piece. A pyramid's `dr` and `ds` are given without
 * their factor 1 - t. It cancels in a derivative, which is thereby defined at the apex too.
 */
export const shapeFunction = helper(
  { Shape, baseWeight, isPrism },
  ({ Shape, baseWeight, isPrism }) =>
    (site: Site, n: number): Weight => {
      const { shape, t } = site.piece;
      const prism = isPrism(shape);
      const above = n >= site.sides;
      if (above && !prism) return { value: t, dr: 0, ds: 0, dt: 1 };
      const { value, dr, ds } = baseWeight(site, above ? n - site.sides : n);
      if (prism) {
        const share = above ? t : 1 - t;
        return { value: value * share, dr: dr * share, ds: ds * share, dt: above ? value : -value };
      }
      if (shape === Shape.pyramid) return { value: value * (1 - t), dr, ds, dt: -value };
      if (shape === Shape.tetrahedron && n === 0) return { value: value - t, dr, ds, dt: -1 };
      return { value, dr, ds, dt: 0 };
    },
);

/** The weight of a cell's point `n` at some parametric coordinates. */
export const weight = helper(
  { isParametric, shapeFunction, siteAt },
  ({ isParametric, shapeFunction, siteAt }) =>
    (shape: number, pointCount: number, n: number, at: Readonly<Vec3>): number => {
      if (!isParametric(shape)) return NaN;
      const site = siteAt(shape, pointCount, at);
      const { first, count } = site.piece;
      return n >= first && n < first + count ? shapeFunction(site, n - first).value : 0;
    },
);
