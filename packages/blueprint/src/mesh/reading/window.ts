import type { ArrayWindow } from '@meshwright/arrays';
import type { TreeCursor } from '../../tree/cursor.js';

function readPerAxis(node: TreeCursor, axisCount: number): number[] | undefined {
  if (!node.optional) return undefined;
  const numbers = node.numbers();
  // Some writers give three numbers whatever the dimension.
  if (numbers.length < axisCount || numbers.length > 3) {
    throw node.expected(`a number for each of ${axisCount} axes`);
  }
  return Array.from(numbers.subarray(0, axisCount) as Float64Array, Number);
}

/** The block of `shape` that the `offsets` and `strides` of `node` pick, if it has either. */
export function readWindow(node: TreeCursor, shape: readonly number[]): ArrayWindow | undefined {
  const offsets = readPerAxis(node.child('offsets'), shape.length);
  const strides = readPerAxis(node.child('strides'), shape.length);
  if (!offsets && !strides) return undefined;
  // Without strides, nothing lies between the end of a row and the padding of the next.
  const strideAlong = (axis: number): number =>
    shape.slice(0, axis).reduce((stride, size, a) => stride * (size + (offsets?.[a] ?? 0)), 1);
  return { shape, offsets, strides: strides ?? shape.map((_, axis) => strideAlong(axis)) };
}
