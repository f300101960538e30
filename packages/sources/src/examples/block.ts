import { allocateTypedArray } from '@meshwright/arrays';
import { Float64 } from '@meshwright/types';

/** Some of the cells of a grid on the unit line, square or cube. It has a number for each axis. */
export interface Block {
  /** The number of cells of the whole grid. */
  readonly whole: readonly number[];
  readonly first: readonly number[];
  readonly cells: readonly number[];
}

export function product(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a * b, 1);
}

/** The indices along each axis of the entry at `position`, where the first axis varies fastest. */
export function indicesOf(position: number, shape: readonly number[]): number[] {
  return shape.map((count, axis) => Math.floor(position / product(shape.slice(0, axis))) % count);
}

/** The reverse of {@link indicesOf}. */
export function positionOf(indices: readonly number[], shape: readonly number[]): number {
  return shape.reduceRight((position, count, axis) => position * count + indices[axis], 0);
}

/**
 * Where the point with the block's own `indices` lies. That comes from its indices in the whole grid,
 * so blocks agree exactly on the points that they share.
 */
export function placeOf({ whole, first }: Block, indices: readonly number[]): number[] {
  return whole.map((count, axis) => (first[axis] + indices[axis]) / count);
}

/** `count` tuples of `width` numbers each, interleaved. */
export function tabulate(
  count: number,
  width: number,
  tuple: (position: number) => readonly number[],
): Float64Array {
  const numbers = allocateTypedArray(Float64, count * width);
  for (let position = 0; position < count; position++)
    numbers.set(tuple(position), position * width);
  return numbers;
}
