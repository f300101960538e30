// How the vertices, lines and triangles that a cell is split into share an amount in it.
import { type ArrayHandle, castArray, wrapArray } from '@meshwright/arrays';
import { Float64 } from '@meshwright/types';
import type { ElementLists } from './translate-cells.js';

/** In proportion to the length of two points or the area of three. Any other element counts as 1. */
function measureOf(corners: readonly number[][]): number {
  if (corners.length < 2 || corners.length > 3) return 1;
  const [a, b] = corners.slice(1).map((corner) => corner.map((x, c) => x - corners[0][c]));
  const normal = b?.map(
    (_, c) => a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3],
  );
  return Math.hypot(...(normal ?? a));
}

/** The share that each of `elements` has of its cell, which `sources` give in order. */
export function sharesOf(
  { offsets, sizes, connectivity }: ElementLists,
  sources: Int32Array,
  points: ArrayHandle,
): Float64Array {
  const [starts, counts, ids] = [offsets.ids, sizes.ids, connectivity.ids];
  const positionOf = (id: number): number[] => (points.get(id) as number[]).map(Number);
  const shares = new Float64Array(sources.length).fill(1);
  for (let first = 0, end = 0; first < sources.length; first = end) {
    while (sources[end] === sources[first]) end++;
    if (end - first === 1) continue;
    const measures = Array.from(starts.subarray(first, end), (start, n) =>
      measureOf(Array.from(ids.subarray(start, start + counts[first + n]), positionOf)),
    );
    const total = measures.reduce((sum, measure) => sum + measure);
    measures.forEach(
      (each, n) => (shares[first + n] = total > 0 ? each / total : 1 / (end - first)),
    );
  }
  return shares;
}

/** Each of `values` times its share. */
export function shared(values: ArrayHandle, shares: Float64Array): ArrayHandle {
  if (shares.every((share) => share === 1)) return values;
  const { width } = values.type;
  const numbers = castArray(values, Float64).toTypedArray() as Float64Array;
  return wrapArray(
    Float64Array.from(numbers, (x, at) => x * shares[Math.floor(at / width)]),
    width,
  );
}
