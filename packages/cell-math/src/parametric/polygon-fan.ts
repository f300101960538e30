// In parametric space a polygon is regular, inside the circle of radius ½ about (½, ½). It is cut
// into a fan of triangles around its centre, where a field has the mean of its corners' values.
import { helper } from '@meshwright/worklet';

/** A triangle of the fan, and a place in it: the weights of corner `first` and of the next. */
export interface Sector {
  readonly first: number;
  readonly a: number;
  readonly b: number;
}

/** The sector of a regular polygon in which `(r, s)` lies. Sectors go on beyond the outline. */
export function sectorAt(sides: number, r: number, s: number): Sector {
  const [x, y, step] = [2 * r - 1, 2 * s - 1, (2 * Math.PI) / sides];
  const angle = x === 0 && y === 0 ? 0 : Math.atan2(y, x);
  const first = ((Math.floor(angle / step) | 0) + sides) % sides;
  const [from, to, area] = [first * step, (first + 1) * step, Math.sin(step)];
  return {
    first,
    a: (x * Math.sin(to) - y * Math.cos(to)) / area,
    b: (y * Math.cos(from) - x * Math.sin(from)) / area,
  };
}

/** The parametric coordinates of a place in a sector. */
export function placeInSector(sides: number, { first, a, b }: Sector): [r: number, s: number] {
  const [from, to] = [(2 * Math.PI * first) / sides, (2 * Math.PI * (first + 1)) / sides];
  return [
    (1 + a * Math.cos(from) + b * Math.cos(to)) / 2,
    (1 + a * Math.sin(from) + b * Math.sin(to)) / 2,
  ];
}

function weightInSector(sides: number, { first, a, b }: Sector, n: number): number {
  return (1 - a - b) / sides + (n === first ? a : 0) + (n === (first + 1) % sides ? b : 0);
}

/**
 * A small triangle with its tip at a place, opening towards the centre so that it stays in the
 * polygon. Slopes are taken across it. At a corner, where two sectors meet and each has a slope of
 * its own, it covers both, so the slope does not jump with the side from which one comes.
 */
export interface SmallTriangle {
  readonly tip: Sector;
  readonly left: Sector;
  readonly right: Sector;
  /** The way to the centre, divided by the triangle's height, which is also its width. */
  readonly inwardR: number;
  readonly inwardS: number;
}

/** The small triangle at `(r, s)`. */
export const smallTriangleAt = helper(
  { sectorAt },
  ({ sectorAt }) =>
    (sides: number, r: number, s: number): SmallTriangle => {
      const size = 1 / (32 * sides);
      const radius = Math.sqrt((0.5 - r) * (0.5 - r) + (0.5 - s) * (0.5 - s));
      const [x, y] = radius > 1e-6 ? [(0.5 - r) / radius, (0.5 - s) / radius] : [1, 0];
      return {
        tip: sectorAt(sides, r, s),
        left: sectorAt(sides, r + size * (x - y / 2), s + size * (y + x / 2)),
        right: sectorAt(sides, r + size * (x + y / 2), s + size * (y - x / 2)),
        inwardR: x / size,
        inwardS: y / size,
      };
    },
);

/** A corner's weight at a place in a 2-D cell, and its slopes along the parametric axes. */
export interface PlaneWeight {
  readonly value: number;
  readonly dr: number;
  readonly ds: number;
}

/** The weight of corner `n` at the tip of a small triangle. */
export const fanWeight = helper(
  { weightInSector },
  ({ weightInSector }) =>
    (sides: number, triangle: SmallTriangle, n: number): PlaneWeight => {
      const { inwardR, inwardS } = triangle;
      const value = weightInSector(sides, triangle.tip, n);
      const left = weightInSector(sides, triangle.left, n);
      const right = weightInSector(sides, triangle.right, n);
      const [along, across] = [(left + right) / 2 - value, left - right];
      return {
        value,
        dr: along * inwardR - across * inwardS,
        ds: along * inwardS + across * inwardR,
      };
    },
);
