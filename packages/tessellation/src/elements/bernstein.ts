// Every element is evaluated in one form: as a polynomial in the Bernstein basis of its shape.
// Its coefficients also bound it, which tells without refining whether a cell matters to a cut.
import { Shape } from '@meshwright/cells';
import type { Vec3 } from '@meshwright/types';
import { helper } from '@meshwright/worklet';
import { times } from './linear-algebra.js';

/** A polynomial space: a linear shape, and the degree along each axis, which is 0 past its dimension. */
export interface Space {
  readonly shape: Shape;
  readonly orders: Readonly<Vec3>;
}

/** A space is a product of spaces on simplices. This gives each one's axes. */
export function factorsOf(shape: Shape): number[][] {
  if (shape === Shape.tetrahedron) return [[0, 1, 2]];
  return shape === Shape.triangle || shape === Shape.wedge ? [[0, 1], [2]] : [[0], [1], [2]];
}

/** All lists of `dimension` whole numbers that add up to `order` at most, the first running fastest. */
export function simplexLattice(dimension: number, order: number): number[][] {
  if (dimension === 0) return [[]];
  return times(order + 1, (last) =>
    simplexLattice(dimension - 1, order - last).map((rest) => [...rest, last]),
  ).flat();
}

/** The index of each coefficient of a space, in the order in which they are stored. */
export function latticeOf({ shape, orders }: Space): number[][] {
  return factorsOf(shape)
    .map((axes) => simplexLattice(axes.length, orders[axes[0]]))
    .reduce((fast, slow) => slow.flatMap((tail) => fast.map((head) => [...head, ...tail])));
}

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
const total = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** The constant factor of a Bernstein polynomial on a simplex. */
export function multinomial(order: number, index: readonly number[]): number {
  return [...index, order - total(index)].reduce((all, n) => all / factorial(n), factorial(order));
}

/** One Bernstein polynomial on a simplex. */
export function bernstein(order: number, index: readonly number[], at: readonly number[]): number {
  const rest = multinomial(order, index) * (1 - total(at)) ** (order - total(index));
  return index.reduce((product, power, axis) => product * at[axis] ** power, rest);
}

/**
 * The value of the polynomial whose coefficients, each times its multinomial, begin at `start`.
 * It is Horner's rule in barycentric coordinates, once for each axis.
 */
export const evaluate = helper(
  { Shape },
  ({ Shape }) =>
    (
      coefficients: { get(index: number): number },
      start: number,
      shape: number,
      p: number,
      q: number,
      r: number,
      at: readonly number[],
    ): number => {
      const z = at[2];
      // A pyramid is a hexahedron whose top has shrunk to a point.
      const shrunk = shape === Shape.pyramid && z < 1 ? z : 0;
      const x = shrunk > 0 ? (at[0] - shrunk / 2) / (1 - shrunk) : at[0];
      const y = shrunk > 0 ? (at[1] - shrunk / 2) / (1 - shrunk) : at[1];
      const tiesZ = shape === Shape.tetrahedron;
      const tiesY = tiesZ || shape === Shape.triangle || shape === Shape.wedge;
      const restX = 1 - x - (tiesY ? y : 0) - (tiesZ ? z : 0);
      const restY = tiesY ? 1 : 1 - y;
      const restZ = tiesZ ? 1 : 1 - z;
      let next = start;
      let [solid, powerZ] = [0, 1];
      for (let k = 0; k <= r; k++) {
        const rows = tiesZ ? q - k : q;
        let [layer, powerY] = [0, 1];
        for (let j = 0; j <= rows; j++) {
          const last = next + (tiesY ? rows - j : p);
          let row = coefficients.get(next);
          let powerX = x;
          for (next++; next <= last; next++) {
            row = row * restX + coefficients.get(next) * powerX;
            powerX *= x;
          }
          layer = layer * restY + row * powerY;
          powerY *= y;
        }
        solid = solid * restZ + layer * powerZ;
        powerZ *= z;
      }
      return solid;
    },
);
