// Recursive coordinate bisection: halve across the longest side, in proportion to the parts on either hand.
import { allocateTypedArray } from '@meshwright/arrays';
import { Id } from '@meshwright/types';

/** Reorders `ids` so that the first `count` are those with the lowest keys. Equal ones go by id. */
function select(ids: Int32Array, count: number, keyOf: (id: number) => number): void {
  const isBefore = (a: number, b: number): boolean => (keyOf(a) - keyOf(b) || a - b) < 0;
  for (let [low, high] = [0, ids.length - 1]; low < high;) {
    const pivot = ids[(low + high) >> 1];
    let [left, right] = [low, high];
    while (left <= right) {
      while (isBefore(ids[left], pivot)) left++;
      while (isBefore(pivot, ids[right])) right--;
      if (left <= right) [ids[left++], ids[right--]] = [ids[right], ids[left]];
    }
    if (count <= right) high = right;
    else if (count >= left) low = left;
    else return;
  }
}

function longestAxis(ids: Int32Array, centers: Float64Array): number {
  const sizes = [0, 1, 2].map((axis) => {
    let [least, most] = [Infinity, -Infinity];
    for (const id of ids) {
      const x = centers[3 * id + axis];
      if (x < least) least = x;
      if (x > most) most = x;
    }
    return most - least || 0;
  });
  return sizes.indexOf(Math.max(...sizes));
}

/** The ids of the cells in each of `count` parts, which differ in size by one cell at most. */
export function partsOfCells(centers: Float64Array, count: number): Int32Array[] {
  const cellCount = centers.length / 3;
  const all = allocateTypedArray(Id, cellCount).map((_, id) => id);
  const startOf = (part: number): number => Math.ceil((part * cellCount) / count);
  function cut(first: number, end: number): Int32Array[] {
    const ids = all.subarray(startOf(first), startOf(end));
    if (end - first === 1) return [ids.sort()];
    const [middle, axis] = [(first + end) >> 1, longestAxis(ids, centers)];
    const keyOf = (id: number): number =>
      Number.isFinite(centers[3 * id + axis]) ? centers[3 * id + axis] : 0;
    select(ids, startOf(middle) - startOf(first), keyOf);
    return [...cut(first, middle), ...cut(middle, end)];
  }
  return cut(0, count);
}

/** A block of a grid's cells, which stops short of `high`. */
export interface Block {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** `count` blocks that fill `block`. Some are missing if it has too few cells. */
export function partsOfBlock(block: Block, count: number): (Block | undefined)[] {
  const { low, high } = block;
  const sizes = high.map((end, axis) => end - low[axis]);
  const axis = sizes.lastIndexOf(Math.max(...sizes));
  if (count === 1 || sizes[axis] === 1)
    return [block, ...new Array<undefined>(count - 1).fill(undefined)];
  const layers = Math.max(1, Math.round((sizes[axis] * (count >> 1)) / count));
  const share = Math.max(1, Math.min(Math.round((count * layers) / sizes[axis]), count - 1));
  return [
    ...partsOfBlock({ low, high: high.with(axis, low[axis] + layers) }, share),
    ...partsOfBlock({ low: low.with(axis, low[axis] + layers), high }, count - share),
  ];
}
