// What mathematics says of the contour of a function that is sampled on a grid.
import { expect } from 'vitest';

/** The number of edges that cross the level, in a cube of `size`³ points from the index `first`. */
function crossings({ f, level, spacing, size }, first) {
  const isAbove = (index) => f(...index.map((n, axis) => (first[axis] + n) * spacing)) > level;
  const strides = [1, size, size ** 2];
  const indexOf = (id) => strides.map((stride) => Math.floor(id / stride) % size);
  const above = Uint8Array.from({ length: size ** 3 }, (_, id) => isAbove(indexOf(id)));
  const crossedFrom = (id) =>
    indexOf(id).filter((n, axis) => n + 1 < size && above[id] !== above[id + strides[axis]]).length;
  return above.reduce((count, _, id) => count + crossedFrom(id), 0);
}

/**
 * There is a point on each edge that crosses the level, in each of the `blocks`. Linear interpolation
 * over a length h is off by at most h²/8 of the largest second derivative along it, the `curvature`.
 */
export function expectLevelSet(points, field) {
  const { f, level, spacing, curvature, blocks = [[0, 0, 0]] } = field;
  expect(points.length).toBe(blocks.reduce((count, first) => count + crossings(field, first), 0));
  const worst = points.reduce((most, point) => Math.max(most, Math.abs(f(...point) - level)), 0);
  const rounding = 1e-5 * Math.max(1, Math.abs(level));
  expect(worst).toBeLessThan((curvature * spacing ** 2) / 8 + rounding);
}
