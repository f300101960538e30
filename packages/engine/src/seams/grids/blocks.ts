// Blocks of a grid's cells and points, and the shells that are left of them without their insides.
import { allocateTypedArray } from '@meshwright/arrays';
import { Id } from '@meshwright/types';
import type { Place } from '../../ghosts/loan.js';
import { AXES, blockOf, type Box, countIn, grown, sizesOf } from '../boxes.js';

/** For each axis, 1 if the grid extends along it, and 0 if it is flat there. */
export const spansOf = (dimensions: readonly number[]): number[] =>
  dimensions.map((size) => Number(size > 1));

/** All cells of a grid with `dimensions` points. */
export const cellsOfGrid = (dimensions: readonly number[]): Box =>
  blockOf(dimensions.map((size) => Math.max(size - 1, 1)));

/** A block of cells, or the points that they have. */
export function inPlace(cells: Box, place: Place, spans: readonly number[]): Box {
  return place === 'cell' ? cells : { ...cells, high: AXES.map((a) => cells.high[a] + spans[a]) };
}

/** Gives the place of an entry in some array. */
export type Indexer = (i: number, j: number, k: number) => number;

/** For an array that holds a whole block. */
export function indexIn(block: Box): Indexer {
  const [[nx, ny], [i0, j0, k0]] = [sizesOf(block), block.low];
  return (i, j, k) => i - i0 + nx * (j - j0 + ny * (k - k0));
}

export function eachRow(
  { low, high }: Box,
  visit: (i: number, j: number, k: number, length: number) => void,
): void {
  for (let k = low[2]; k < high[2] && low[0] < high[0]; k++)
    for (let j = low[1]; j < high[1]; j++) visit(low[0], j, k, high[0] - low[0]);
}

/** The entries of a block that lie within some layers of its surface, in the block's order. */
export class Shell {
  readonly #inside: Box;
  readonly count: number;
  readonly indexOf: Indexer;

  constructor(
    private readonly block: Box,
    depth: number,
    spans: readonly number[],
  ) {
    const inside = (this.#inside = grown(
      block,
      spans.map((span) => -span * depth),
    ));
    this.count = countIn(block) - countIn(inside);
    const [inBlock, [nx, ny, nz], [i0, j0, k0]] = [indexIn(block), sizesOf(inside), inside.low];
    const below = (index: number, size: number): number => Math.max(0, Math.min(index, size));
    this.indexOf = (i, j, k) => {
      const inRow = j >= j0 && j < j0 + ny ? below(i - i0, nx) : 0;
      const inLayer = k >= k0 && k < k0 + nz ? below(j - j0, ny) * nx + inRow : 0;
      return inBlock(i, j, k) - below(k - k0, nz) * nx * ny - inLayer;
    };
  }

  /** The entries' ids in a `grid` that holds the block. */
  ids(grid: Box): Int32Array {
    const [ids, idOf, { low, high }] = [
      allocateTypedArray(Id, this.count),
      indexIn(grid),
      this.#inside,
    ];
    const [hollow] = sizesOf(this.#inside);
    let at = 0;
    eachRow(this.block, (i, j, k, length) => {
      const first = idOf(i, j, k);
      const isHollow = hollow > 0 && j >= low[1] && j < high[1] && k >= low[2] && k < high[2];
      for (let n = 0; n < length; n++) {
        if (isHollow && n === low[0] - i) n += hollow - 1;
        else ids[at++] = first + n;
      }
    });
    return ids;
  }
}

/** The least block of a grid's cells that holds all whose mark has none of `bits`, and their number. */
export function blockWithout(
  bits: number,
  marks: Uint8Array,
  cells: Box,
): { block: Box; count: number } {
  const [low, high] = [[...cells.high], [...cells.low]];
  let [at, count] = [0, 0];
  eachRow(cells, (_, j, k, length) => {
    let [first, last] = [length, -1];
    for (let i = 0; i < length; i++) {
      if (marks[at++] & bits) continue;
      if (last < 0) first = i;
      last = i;
      count++;
    }
    if (last < 0) return;
    [first, j, k].forEach((index, axis) => (low[axis] = Math.min(low[axis], index)));
    [last, j, k].forEach((index, axis) => (high[axis] = Math.max(high[axis], index + 1)));
  });
  return { block: { low, high }, count };
}
