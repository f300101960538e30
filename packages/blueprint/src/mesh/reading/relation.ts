import type { TypedArray } from '@meshwright/types';
import type { TreeCursor } from '../../tree/cursor.js';
import { allocateIds } from '../id-buffer.js';

/** Lists of ids, one after another. */
export interface IdLists {
  /** Where each list starts, and last, where they all end. */
  readonly offsets: Int32Array;
  readonly connectivity: Int32Array;
}

/** Elements: a list of ids and a shape for each. */
export interface ShapedLists extends IdLists {
  readonly shapes: Uint8Array;
}

/** Copies `numbers` to `ids`, and gives the place of the first that does not fit, or -1. */
function narrow(numbers: TypedArray, ids: Int32Array): number {
  if (typeof numbers[0] === 'bigint') {
    // Halves, low one first, spare a bigint for each entry.
    const halves = new Int32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length);
    const unsigned = numbers instanceof BigUint64Array;
    for (let at = 0; at < ids.length; at++) {
      const low = (ids[at] = halves[2 * at]);
      if (halves[2 * at + 1] !== low >> 31 || (low < 0 && unsigned)) return at;
    }
    return -1;
  }
  ids.set(numbers as Float64Array);
  return ids.findIndex((id, at) => id !== numbers[at]);
}

/** The numbers at `node` as 32-bit integers, on which kernels run fastest. Those are not copied. */
export function readIds(node: TreeCursor): Int32Array {
  const numbers = node.numbers();
  if (numbers instanceof Int32Array) return numbers;
  const ids = node.blame(() => allocateIds(numbers.length));
  const odd = narrow(numbers, ids);
  if (odd < 0) return ids;
  throw node.error(`Expected whole numbers below 2^31, but entry ${odd} is ${numbers[odd]}.`);
}

/** The length of each list: from `sizes`, or else from the shape, or else from the `starts`. */
function readSizes(
  node: TreeCursor,
  total: number,
  starts: Int32Array | undefined,
  fixedSize: number | undefined,
): Int32Array {
  if (node.exists || !starts) return readIds(node);
  // Some writers add the end of the last list.
  const lists = starts.at(-1) === total ? starts.subarray(0, -1) : starts;
  return lists.map((start, list) => fixedSize ?? (starts[list + 1] ?? total) - start);
}

/**
 * Reads a one-to-many relation: `connectivity` cut up by `sizes` and `offsets`. It is copied only
 * if the lists do not follow one another in order.
 */
export function readRelation(node: TreeCursor, fixedSize?: number): IdLists {
  if (node.has('indices')) {
    throw node.child('indices').unsupported('Connectivity through indices is not supported.');
  }
  const entries = readIds(node.child('connectivity'));
  const [sizesNode, startsNode] = [node.child('sizes'), node.child('offsets')];
  const starts = startsNode.optional && readIds(startsNode);
  const sizes = readSizes(sizesNode, entries.length, starts, fixedSize);
  if (starts && starts.length !== sizes.length && starts.length !== sizes.length + 1) {
    throw startsNode.error(`Expected ${sizes.length} offsets, but found ${starts.length}.`);
  }

  const offsets = allocateIds(sizes.length + 1);
  let [end, inOrder] = [0, true];
  for (let list = 0; list < sizes.length; list++) {
    const [start, size] = [starts ? starts[list] : end, sizes[list]];
    const startsOutside = start < 0 || start > entries.length;
    if (startsOutside || size < 0 || start + size > entries.length) {
      throw (startsOutside || !sizesNode.exists ? startsNode : sizesNode).error(
        `Element ${list} has ${size} ids from entry ${start} on, but the connectivity has ${entries.length} entries.`,
      );
    }
    inOrder &&= start === end;
    offsets[list + 1] = end += size;
  }
  if (!starts && end !== entries.length) {
    throw sizesNode.error(
      `The sizes add up to ${end}, but the connectivity has ${entries.length} entries.`,
    );
  }
  if (!starts || inOrder) return { offsets, connectivity: entries.subarray(0, end) };

  const connectivity = sizesNode.blame(() => allocateIds(end));
  for (let list = 0; list < sizes.length; list++) {
    connectivity.set(entries.subarray(starts[list], starts[list] + sizes[list]), offsets[list]);
  }
  return { offsets, connectivity };
}
