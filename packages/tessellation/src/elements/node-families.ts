import { times } from './linear-algebra.js';

/** Where an element's nodes lie along an edge. With `bernstein` its values are control points. */
export type Family = 'uniform' | 'lobatto' | 'legendre' | 'bernstein';

/** The Legendre polynomials of degrees `n` and `n - 1`. */
function legendre(n: number, x: number): [number, number] {
  let [value, before] = [1, 0];
  for (let k = 1; k <= n; k++)
    [value, before] = [((2 * k - 1) * x * value - (k - 1) * before) / k, value];
  return [value, before];
}

/** Newton's method on [-1, 1], with the root given on [0, 1]. */
function root(guess: number, step: (x: number) => number): number {
  let x = guess;
  for (let round = 0; round < 20; round++) x -= step(x);
  return (1 + x) / 2;
}

/** The `order + 1` nodes of a family on [0, 1], in ascending order. */
export function nodesAlong(family: Family, order: number): number[] {
  if (order === 0) return [0.5];
  const count = order + 1;
  return times(count, (n) => {
    if (family === 'legendre') {
      return root(-Math.cos((Math.PI * (n + 0.75)) / (count + 0.5)), (x) => {
        const [value, before] = legendre(count, x);
        return (value * (x * x - 1)) / (count * (x * value - before));
      });
    }
    if (family !== 'lobatto' || n === 0 || n === order) return n / order;
    return root(-Math.cos((Math.PI * n) / order), (x) => {
      const [value, before] = legendre(order, x);
      return (x * value - before) / (count * value);
    });
  });
}

/** The node with `index` on a simplex: the nodes along an edge serve as barycentric weights. */
export function simplexNode(along: readonly number[], index: readonly number[]): number[] {
  const rest = index.reduce((left, n) => left - n, along.length - 1);
  const sum = index.reduce((all, n) => all + along[n], along[rest]);
  return index.map((n) => along[n] / sum);
}
