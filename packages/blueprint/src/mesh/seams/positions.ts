// Comparing two lists of points in any order. Conduit's own examples do not keep to a shared one.
import type { Bounds } from '@meshwright/types';

export type Position = readonly number[];

export function distance(a: Position, b: Position): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** How far along a unit vector that is square to no plane which a seam is likely to lie in. */
const heightOf = ([x, y, z]: Position): number => 0.7071 * x + 0.5773 * y + 0.4082 * z;

/** Those of `points` that none of `others` is within `tolerance` of. */
export function strays(
  points: readonly Position[],
  others: readonly Position[],
  tolerance: number,
): Position[] {
  const left = points.filter((point, n) => !others[n] || distance(point, others[n]) > tolerance);
  if (left.length === 0) return left;
  const sorted = others.toSorted((a, b) => heightOf(a) - heightOf(b));
  return left.filter((point) => {
    const height = heightOf(point);
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (heightOf(sorted[middle]) < height - tolerance) low = middle + 1;
      else high = middle;
    }
    for (; low < sorted.length && heightOf(sorted[low]) <= height + tolerance; low++)
      if (distance(point, sorted[low]) <= tolerance) return false;
    return true;
  });
}

/** `points`, with those on the far sides of a periodic box moved to its near sides. */
export function wrapped(points: readonly Position[], box: Bounds, tolerance: number): Position[] {
  return points.map((point) =>
    point.map((x, axis) => (x >= box[axis].max - tolerance ? box[axis].min : x)),
  );
}

function distancesFromCentre(points: readonly Position[]): Float64Array {
  const mean = (axis: number): number =>
    points.reduce((sum, p) => sum + p[axis], 0) / points.length;
  const centre = [0, 1, 2].map(mean);
  return Float64Array.from(points, (point) => distance(point, centre)).sort();
}

/** Whether a rigid motion may take one list to the other, going by how they lie about their centres. */
export function areCongruent(
  a: readonly Position[],
  b: readonly Position[],
  tolerance: number,
): boolean {
  if (a.length !== b.length) return false;
  const [first, second] = [a, b].map(distancesFromCentre);
  return !first.some((each, n) => Math.abs(each - second[n]) > 2 * tolerance);
}
