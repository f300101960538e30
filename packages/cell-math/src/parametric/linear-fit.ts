import { type Vec3, vecMath } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import { dualFrame, type Frame, gradientIn } from './frames.js';

/** Adds one sample to the sums of a fit: how far away it is, and how much its values differ. */
export function addSample(
  moments: number[],
  trends: number[],
  offset: Readonly<Vec3>,
  changes: readonly number[],
  weight: number,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const arm = weight * offset[axis];
    for (let other = 0; other < 3; other++) moments[3 * axis + other] += arm * offset[other];
    for (let c = 0; c < changes.length; c++) trends[3 * c + axis] += arm * changes[c];
  }
}

/** One step of Cholesky's method: takes the column with the largest diagonal entry out of `m`. */
function takeColumn(m: number[], least: number): { column: Vec3; axis: number; inverse: number } {
  const axis = m[0] >= m[4] && m[0] >= m[8] ? 0 : m[4] >= m[8] ? 1 : 2;
  const inverse = m[4 * axis] > least ? 1 / Math.sqrt(m[4 * axis]) : 0;
  const column: Vec3 = [m[axis] * inverse, m[3 + axis] * inverse, m[6 + axis] * inverse];
  for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) m[3 * i + j] -= column[i] * column[j];
  return { column, axis, inverse };
}

/** The least-squares gradient of each component, and the number of directions that had a say. */
export interface LinearFit {
  readonly slopes: number[];
  readonly rank: number;
  /** The gradients of coordinates in which the samples spread equally in all those directions. */
  readonly dual: Frame;
}

/**
 * Solves a fit from its sums, in the `dimension` directions along which the samples spread most. A
 * direction whose moment is under `flatness` of the total is left out, and has a slope of 0.
 */
export const solveFit = helper(
  { dualFrame, gradientIn, takeColumn, vecMath },
  ({ dualFrame, gradientIn, takeColumn, vecMath: { scale, subtract } }) =>
    (
      moments: readonly number[],
      trends: readonly number[],
      dimension: number,
      flatness: number,
    ): LinearFit => {
      const m = [...moments];
      const total = m[0] + m[4] + m[8];
      const a = takeColumn(m, dimension > 0 ? flatness * total : total);
      const b = takeColumn(m, dimension > 1 ? flatness * total : total);
      const c = takeColumn(m, dimension > 2 ? flatness * total : total);
      const rank = c.inverse > 0 ? 3 : b.inverse > 0 ? 2 : a.inverse > 0 ? 1 : 0;
      const dual = dualFrame(rank, { r: a.column, s: b.column, t: c.column });

      const slopes = [...trends];
      for (let at = 0; at < trends.length; at += 3) {
        const trend: Vec3 = [trends[at], trends[at + 1], trends[at + 2]];
        const alongA = trend[a.axis] * a.inverse;
        const rest = subtract(trend, scale(a.column, alongA));
        const alongB = rest[b.axis] * b.inverse;
        const alongC = (rest[c.axis] - b.column[c.axis] * alongB) * c.inverse;
        [slopes[at], slopes[at + 1], slopes[at + 2]] = gradientIn(dual, alongA, alongB, alongC);
      }
      return { slopes, rank, dual };
    },
);

/** Three zeros for each component of `value`: room for a gradient, or for the trends of a fit. */
export function zeroSlopes(value: readonly number[]): number[] {
  const slopes = [...value, ...value, ...value];
  for (let at = 0; at < slopes.length; at++) slopes[at] = 0;
  return slopes;
}
