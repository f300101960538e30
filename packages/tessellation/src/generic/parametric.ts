// The parametric space of a linear shape, as the region behind some planes.
import { referenceCell, type Shape, shapeInfo } from '@meshwright/cells';
import { determinant, dot, minus } from '../elements/linear-algebra.js';
import { boundariesOf } from '../mesh/first-simplices.js';

const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The parametric coordinates of a shape's corners, as many for each as it has dimensions. */
export const cornersOfShape = (shape: Shape): number[][] =>
  referenceCell(shape)!.corners.map((corner) => corner.slice(0, shapeInfo(shape).dimension));

/** The outward unit normal of the boundary with `corners`. */
function normalOf([origin, ...others]: readonly number[][]): number[] {
  if (others.length === 0) return [2 * origin[0] - 1];
  const [u, v] = others.map((corner) => minus(corner, origin));
  const normal =
    origin.length === 2 ? [u[1], -u[0]] : AXES.map((axis) => determinant([axis, u, v]));
  return normal.map((x) => x / Math.hypot(...normal));
}

/** For each boundary of a shape, how far `at` lies beyond it. Inside, all are negative. */
export function distancesBeyond(shape: Shape, at: readonly number[]): number[] {
  const corners = cornersOfShape(shape);
  return boundariesOf(shape).map((boundary) =>
    dot(normalOf(boundary.map((corner) => corners[corner])), minus(at, corners[boundary[0]])),
  );
}

/** The value at `at` of the linear or bilinear function that has `values` at the corners of a boundary. */
export function blend(
  values: readonly (readonly number[])[],
  [r = 0, s = 0]: readonly number[],
): number[] {
  const weights = [
    [1],
    [1 - r, r],
    [1 - r - s, r, s],
    [(1 - r) * (1 - s), r * (1 - s), r * s, (1 - r) * s],
  ][values.length - 1];
  return values[0].map((_, c) =>
    dot(
      weights,
      values.map((value) => value[c]),
    ),
  );
}

/** How `f` changes along each axis at `at`, by central differences of fourth order. */
export function slopes(f: (at: readonly number[]) => number[], at: readonly number[]): number[][] {
  const STEP = 2 ** -11;
  return at.map((_, axis) => {
    const [a, b, c, d] = [-2, -1, 1, 2].map((n) => f(at.with(axis, at[axis] + n * STEP)));
    return a.map((_, n) => (8 * (c[n] - b[n]) - (d[n] - a[n])) / (12 * STEP));
  });
}
