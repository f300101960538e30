// A grid's points as rows of bits, one for each point that is at or above the level. Edges and
// cells that the contour crosses are then found 32 at a time. Everything here runs in worklets.
import { type ArrayReader, helper } from '@meshwright/worklet';

/** Where a row of points lies, and which rows bound the cells beside it. */
export interface Row {
  readonly j: number;
  readonly k: number;
  readonly wordCount: number;
  /**
   * The numbers of this row and of the next in j, in k, and in both. At the far side of the grid a
   * row stands in for its missing neighbour, so that no edge between them is crossed.
   */
  readonly around: readonly number[];
  /** Where each of those starts among the words. */
  readonly starts: readonly number[];
  readonly hasCells: boolean;
}

/** The row numbered `row`, in a grid with `size` points along its axes. */
export function rowAt(row: number, size: readonly number[]): Row {
  const [j, k] = [row % size[1], (row / size[1]) | 0];
  const stepJ = j + 1 < size[1] ? 1 : 0;
  const stepK = k + 1 < size[2] ? size[1] : 0;
  const wordCount = ((size[0] - 1) >> 5) + 1;
  const [around, starts] = [
    [row, row + stepJ, row + stepK, row + stepJ + stepK],
    [0, 0, 0, 0],
  ];
  for (let n = 0; n < 4; n++) starts[n] = around[n] * wordCount;
  return {
    j,
    k,
    wordCount,
    around,
    starts,
    hasCells: stepJ > 0 && (stepK > 0 || size[2] === 1),
  };
}

/** Eight words, one for each corner of a voxel: bit `b` belongs to the cell at `32 * word + b`. */
export function cornerWords(bits: ArrayReader<number>, row: Row, word: number): number[] {
  const corners = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let n = 0; n < 4; n++) {
    const at = row.starts[n] + word;
    const here = bits.get(at);
    corners[2 * n] = here;
    corners[2 * n + 1] = (here >>> 1) | (bits.get(at + 1) << 31);
  }
  return corners;
}

/** The bits of a word that have a further point after them in a row of `length` points. */
function withSuccessor(word: number, length: number): number {
  const count = length - 1 - 32 * word;
  return count >= 32 ? -1 : ~(-1 << count);
}

/** The points of a word whose edge along `axis` the contour crosses. */
export const crossedEdges = helper(
  { withSuccessor },
  ({ withSuccessor }) =>
    (corners: readonly number[], axis: number, word: number, length: number): number =>
      (corners[0] ^ corners[1 << axis]) & (axis === 0 ? withSuccessor(word, length) : -1),
);

/** The cells of a word that the contour crosses. */
export const crossedCells = helper(
  { withSuccessor },
  ({ withSuccessor }) =>
    (corners: readonly number[], word: number, length: number): number => {
      let differing = 0;
      for (let corner = 1; corner < 8; corner++) differing |= corners[0] ^ corners[corner];
      return differing & withSuccessor(word, length);
    },
);

/** The contour case of the cell at `bit`. */
export function caseAt(corners: readonly number[], bit: number): number {
  let high = 0;
  if (bit < 31) {
    // Both ends of an edge along x are then in one word.
    for (let n = 0; n < 8; n += 2) high |= ((corners[n] >> bit) & 3) << n;
  } else {
    for (let n = 0; n < 8; n++) high |= (corners[n] >>> 31) << n;
  }
  return high;
}

/** The number of bits that are set, by adding neighbouring fields of growing width. */
export function countBits(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}
