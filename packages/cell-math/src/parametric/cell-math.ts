import { derivative, derivativeVec } from './derivatives.js';
import { dimensionOf } from './families.js';
import { dualFrame, gradientIn } from './frames.js';
import { integrate, measure } from './integrals.js';
import { interpolate, interpolateVec } from './interpolation.js';
import { addSample, solveFit, zeroSlopes } from './linear-fit.js';
import { weight } from './shape-functions.js';
import { center, contains, corner } from './space.js';
import { toParametric } from './to-parametric.js';

/**
 * Interpolation, derivatives and integrals in a linear cell. `points` and `values` hold one entry for
 * each of its points, and `at` is parametric coordinates. A worklet can list all of it in `uses`, and
 * where `shape` is a constant, only that shape's arithmetic is compiled.
 *
 * @example
 * const slopes = visitCells({
 *   args: { points: pointsIn(Vec3f64), values: pointsIn(Float64) },
 *   returns: Vec3f,
 *   uses: { cellMath },
 *   body: ({ shape, points, values }, { cellMath }) =>
 *     cellMath.derivative(shape, points, values, cellMath.center(shape)),
 * });
 */
export const cellMath = {
  /** `(shape)`: 0 to 3. */
  dimension: dimensionOf,
  /** `(shape)`: the parametric coordinates of the middle. */
  center,
  /** `(shape, pointCount, n)`: the parametric coordinates of point `n`. */
  corner,
  /** `(shape, pointCount, at, tolerance = 0)`: whether `at` is in the cell. NaN is not. */
  contains,
  /** `(shape, pointCount, n, at)`: the weight of point `n`. */
  weight,
  /** `(shape, values, at)`: a number, interpolated. */
  interpolate,
  /** `(shape, values, at)`: a Vec, interpolated. Given the points, it is the position in space. */
  interpolateVec,
  /**
   * `(shape, points, values, at)`: the gradient in space, within the cell's line or plane if it is
   * not a solid. In a polyhedron, and at a pinched corner, it is that of the best linear fit to the
   * cell's values. It is NaN in a cell that has collapsed.
   */
  derivative,
  /** `(shape, points, values, at)`: the gradient of one component of a Vec after another. */
  derivativeVec,
  /**
   * `(shape, points, position)`: the parametric coordinates of a position, or of its foot on a cell
   * that is not a solid. They may be outside the cell, and are NaN if none are found.
   */
  toParametric,
  /** `(shape, points)`: the length, area or volume, whichever way the cell is handed. */
  measure,
  /** `(shape, points, values)`: the integral of a field of numbers. */
  integrate,
};

/**
 * Gradients from samples, for worklets: by differences along up to three directions, or by least
 * squares. The gradient of a Vec is that of one component after another.
 *
 * @example
 * const [moments, trends] = [[0, 0, 0, 0, 0, 0, 0, 0, 0], slopeMath.zeros([0])];
 * slopeMath.addSample(moments, trends, [2, 0, 0], [6], 1);
 * slopeMath.solveFit(moments, trends, 3, 1e-6).slopes; // [3, 0, 0]
 */
export const slopeMath = {
  /** `(value)`: three zeros for each component. */
  zeros: zeroSlopes,
  /** `(dimension, { r, s, t })`: the frame dual to that many directions, if it `spans`. */
  dualFrame,
  /** `(dual, dr, ds, dt)`: the gradient of a field that changes so much along each direction. */
  gradientIn,
  /** `(moments, trends, offset, changes, weight)`: adds a sample to the sums of a fit. */
  addSample,
  /** `(moments, trends, dimension, flatness)`: the `slopes` that fit best, and their `rank`. */
  solveFit,
};
