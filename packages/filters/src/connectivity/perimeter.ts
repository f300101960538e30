// How worklets walk the points of 2-D cells.
import { Shape } from '@meshwright/cells';
import { helper } from '@meshwright/worklet';

/** The corner that comes `n`th round a cell that is not a strip. A pixel lists its points row by row. */
export const cornerAround = helper(
  { PIXEL: Shape.pixel },
  ({ PIXEL }) =>
    (shape: number, n: number): number =>
      shape === PIXEL ? n ^ (n >> 1) : n,
);

/** A strip's `n`th triangle, wound as its first. One with a repeated point only turns a corner. */
export function stripTriangle(
  pointIds: readonly number[],
  n: number,
): { ids: [number, number, number]; isProper: boolean } {
  const [a, b, c] = [pointIds[n + (n & 1)], pointIds[n + 1 - (n & 1)], pointIds[n + 2]];
  return { ids: [a, b, c], isProper: a !== b && b !== c && c !== a };
}
