import { precedes } from '@meshwright/cell-math/internal';
import type { CellPoints } from '@meshwright/cell-math';
import { helper } from '@meshwright/worklet';

/** Whether corner `a` of a cell {@link precedes} corner `b`. Ids decide only at one and the same place. */
export const cornerPrecedes = helper(
  { precedes },
  ({ precedes }) =>
    (points: CellPoints, pointIds: readonly number[], a: number, b: number): boolean =>
      precedes(points[a], points[b], pointIds[a] < pointIds[b]),
);

/** The corner of a cell that precedes all its others. */
export const firstCorner = helper(
  { cornerPrecedes },
  ({ cornerPrecedes }) =>
    (points: CellPoints, pointIds: readonly number[]): number => {
      let first = 0;
      for (let n = 1; n < points.length; n++)
        if (cornerPrecedes(points, pointIds, n, first)) first = n;
      return first;
    },
);
