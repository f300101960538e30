import { referenceCell } from '@meshwright/cells';
import type { Vec3 } from '@meshwright/types';

/**
 * For each point of a linear shape, its weight in each of three axes. The weighted sums of a cell's
 * points run along its parametric axes, and the sign of their triple product says whether the cell
 * is right-handed. As all points take part, a collapsed edge or face does not spoil it.
 */
export function axisWeights(shape: number): Vec3[] | undefined {
  const corners = referenceCell(shape)?.corners;
  // In proportion to the offset from the centre, which makes the axes a least-squares fit.
  const offset = (corner: Readonly<Vec3>, axis: number): number =>
    corners!.reduce((sum, other) => sum + corner[axis] - other[axis], 0);
  return corners?.map((corner) => [offset(corner, 0), offset(corner, 1), offset(corner, 2)]);
}

/** `a · (b × c)`: positive for a right-handed triple. Worklets can use it. */
export function tripleProduct(
  a: readonly number[],
  b: readonly number[],
  c: readonly number[],
): number {
  return (
    a[0] * (b[1] * c[2] - b[2] * c[1]) +
    a[1] * (b[2] * c[0] - b[0] * c[2]) +
    a[2] * (b[0] * c[1] - b[1] * c[0])
  );
}
