import { type ArrayHandle, axesOf, componentArray, windowArray } from '@meshwright/arrays';
import type { PlacedGrid } from './tiling.js';

/** The coordinates along each axis of a grid, if its points are all their combinations. */
export function gridAxes({
  data: { points },
  dimensions,
}: PlacedGrid): readonly ArrayHandle[] | undefined {
  const known = axesOf(points);
  if (known?.every((axis, a) => axis.length === dimensions[a])) return known;
  const strides = [1, dimensions[0], dimensions[0] * dimensions[1]];
  const found = points.toTypedArray();
  for (let at = 0; at < found.length; at++) {
    const a = at % 3;
    const index = Math.floor(at / 3 / strides[a]) % dimensions[a];
    if (found[at] !== found[3 * index * strides[a] + a]) return undefined;
  }
  return dimensions.map((count, a) =>
    windowArray(componentArray(points, a), { shape: [count], strides: [strides[a]] }),
  );
}
