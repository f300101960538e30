import { Shape } from '@meshwright/cells';
import { type Vec3, vecMath } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import { dimensionOf, isParametric, isSimplex } from './families.js';
import { type CellPoints, dualFrame, gradientIn, tangentsAt } from './frames.js';
import { addSample, solveFit, zeroSlopes } from './linear-fit.js';
import { shapeFunction, siteAt } from './shape-functions.js';

/** Sees a field's value as a Vec, so that numbers and Vecs take one path. */
type AsVec<V> = (value: V) => readonly number[];

/** The slopes of the linear function that fits a cell's values best: NaN if it has collapsed. */
const fittedSlopes = helper(
  { addSample, solveFit, vecMath, zeroSlopes },
  ({ addSample, solveFit, vecMath: { add, scale, subtract }, zeroSlopes }) =>
    <V>(dimension: number, points: CellPoints, values: readonly V[], asVec: AsVec<V>): number[] => {
      const [origin, start] = [points[0], asVec(values[0])];
      let sum: Vec3 = [0, 0, 0];
      for (const point of points) sum = add(sum, subtract(point, origin));
      const middle = scale(sum, 1 / points.length);

      const [moments, trends] = [[0, 0, 0, 0, 0, 0, 0, 0, 0], zeroSlopes(start)];
      // Few cells come this way, so the loop is one that is not unrolled.
      let n = 0;
      do {
        const offset = subtract(subtract(points[n], origin), middle);
        addSample(moments, trends, offset, subtract(asVec(values[n]), start), 1);
      } while (++n < points.length);
      const { slopes, rank } = solveFit(moments, trends, dimension, 1e-14);
      return scale(slopes, rank === dimension ? 1 : NaN);
    },
);

const slopesAt = helper(
  {
    Shape,
    dimensionOf,
    dualFrame,
    fittedSlopes,
    gradientIn,
    isParametric,
    isSimplex,
    shapeFunction,
    siteAt,
    tangentsAt,
    vecMath,
    zeroSlopes,
  },
  (uses) =>
    <V>(
      shape: number,
      points: CellPoints,
      values: readonly V[],
      at: Readonly<Vec3>,
      asVec: AsVec<V>,
    ): number[] => {
      const site = uses.siteAt(shape, points.length, at);
      const { shape: piece, first, count } = site.piece;
      const dimension = uses.dimensionOf(piece);
      const dual = uses.dualFrame(dimension, uses.tangentsAt(site, points));
      const start = asVec(values[first]);
      const slopes = uses.zeroSlopes(start);
      if (dimension === 0) return slopes;
      if (!dual.spans || !uses.isParametric(shape)) {
        const isLinear = shape < uses.Shape.quadraticEdge || shape === uses.Shape.polyhedron;
        return uses.isSimplex(piece) || !(isLinear || shape === uses.Shape.convexPointSet)
          ? uses.vecMath.scale(slopes, NaN)
          : uses.fittedSlopes(dimension, points, values, asVec);
      }

      const changes = uses.zeroSlopes(start);
      for (let n = 1; n < count; n++) {
        const { dr, ds, dt } = uses.shapeFunction(site, n);
        const value = asVec(values[first + n]);
        for (let c = 0; c < start.length; c++) {
          changes[3 * c] += dr * (value[c] - start[c]);
          changes[3 * c + 1] += ds * (value[c] - start[c]);
          changes[3 * c + 2] += dt * (value[c] - start[c]);
        }
      }
      for (let c = 0; c < changes.length; c += 3) {
        const slope = uses.gradientIn(dual, changes[c], changes[c + 1], changes[c + 2]);
        [changes[c], changes[c + 1], changes[c + 2]] = slope;
      }
      return changes;
    },
);

/** The gradient in space of a field of numbers, at some parametric coordinates. */
export const derivative = helper(
  { slopesAt, asVec: (value: number) => [value] },
  ({ slopesAt, asVec }) =>
    (shape: number, points: CellPoints, values: readonly number[], at: Readonly<Vec3>): Vec3 =>
      slopesAt(shape, points, values, at, asVec) as Vec3,
);

/** As {@link derivative}, for Vecs: the gradient of one component after another. */
export const derivativeVec = helper(
  { slopesAt, asVec: (value: readonly number[]) => value },
  ({ slopesAt, asVec }) =>
    (
      shape: number,
      points: CellPoints,
      values: readonly (readonly number[])[],
      at: Readonly<Vec3>,
    ): number[] =>
      slopesAt(shape, points, values, at, asVec),
);
