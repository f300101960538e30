import { precedes } from '@meshwright/cell-math/internal';
import { lerp } from '@meshwright/engine/internal';
import type { Vec3 } from '@meshwright/types';
import { type ArrayReader, helper } from '@meshwright/worklet';

/** Where a level crosses an edge. */
interface Crossing {
  readonly point: Vec3;
  readonly edge: [number, number];
  /** How far along `edge` the point lies. */
  readonly weight: number;
}

/** How far from the value `a` towards `b` the `level` between them lies. */
function crossingWeight(a: number, b: number, level: number): number {
  // From an infinite value, all of the way is at the other end.
  return Number.isFinite(a) ? (level - a) / (b - a) : 1;
}

/**
 * Crosses the edge between the points `i` and `j`, which lie at `p` and `q`. It starts from the end
 * that {@link precedes} the other, so the result has the same bits however the points are numbered.
 */
export const crossEdge = helper(
  { crossingWeight, lerp, precedes },
  ({ crossingWeight, lerp, precedes }) =>
    (
      i: number,
      j: number,
      p: Readonly<Vec3>,
      q: Readonly<Vec3>,
      values: ArrayReader<number>,
      level: number,
    ): Crossing => {
      const [u, v] = [values.get(i), values.get(j)];
      const turns = precedes(q, p, v < u);
      const weight = crossingWeight(turns ? v : u, turns ? u : v, level);
      const point: Vec3 = [0, 0, 0];
      for (let c = 0; c < 3; c++) point[c] = lerp(turns ? q[c] : p[c], turns ? p[c] : q[c], weight);
      return { point, edge: [turns ? j : i, turns ? i : j], weight };
    },
);
