import { allocateTypedArray } from '@meshwright/arrays';
import { scalarTypeOf, type TypedArray } from '@meshwright/types';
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

/** As {@link readIds}, for ids that must each name one of `count` things. */
export function readIdsBelow(node: TreeCursor, count: number, things: string): Int32Array {
  const ids = readIds(node);
  const odd = ids.findIndex((id) => id < 0 || id >= count);
  if (odd < 0) return ids;
  throw node.error(
    `Entry ${odd} is ${ids[odd]}, but there are ${count} ${things}, numbered from 0.`,
  );
}

/** The entries of `numbers` at `positions`. */
export function gather<Numbers extends TypedArray>(
  numbers: Numbers,
  positions: Int32Array,
): Numbers {
  const picked = allocateTypedArray(scalarTypeOf(numbers), positions.length) as TypedArray;
  for (let at = 0; at < positions.length; at++) picked[at] = numbers[positions[at]];
  return picked as Numbers;
}

/** A one-to-many relation: lists of the entries of some data arrays. */
export interface Relation {
  /** Where each list starts, and last, where they all end. */
  readonly offsets: Int32Array;
  /** Where in the data the entries of one list after another lie, unless that is 0, 1, 2 and so on. */
  readonly positions?: Int32Array;
}

/** The children that make a node a one-to-many relation. */
export const RELATION_KEYS = ['sizes', 'offsets', 'indices'];

/** The length of each list: from `sizes`, or else from the shape, or else from the `starts`. */
function readSizes(
  node: TreeCursor,
  total: number,
  starts: Int32Array | undefined,
  fixedSize: number | undefined,
): Int32Array {
  if (node.exists) return readIds(node);
  if (!starts)
    return fixedSize ? allocateIds(Math.ceil(total / fixedSize)).fill(fixedSize) : readIds(node);
  // Some writers add the end of the last list.
  const lists = starts.at(-1) === total ? starts.subarray(0, -1) : starts;
  return lists.map((start, list) => fixedSize ?? (starts[list + 1] ?? total) - start);
}

/**
 * Reads the `sizes`, `offsets` and `indices` of `node`, over data of `length` entries.
 *
 * @param fixedSize - The length of every list, where `sizes` may be left out.
 */
export function readRelation(node: TreeCursor, length: number, fixedSize?: number): Relation {
  const indices = node.has('indices')
    ? readIdsBelow(node.child('indices'), length, 'values')
    : undefined;
  const total = indices?.length ?? length;
  const [sizesNode, startsNode] = [node.child('sizes'), node.child('offsets')];
  const starts = startsNode.optional && readIds(startsNode);
  const sizes = readSizes(sizesNode, total, starts, fixedSize);
  if (starts && starts.length !== sizes.length && starts.length !== sizes.length + 1) {
    throw startsNode.error(`Expected ${sizes.length} offsets, but found ${starts.length}.`);
  }

  const offsets = allocateIds(sizes.length + 1);
  let [end, inOrder] = [0, true];
  for (let list = 0; list < sizes.length; list++) {
    const [start, size] = [starts ? starts[list] : end, sizes[list]];
    const startsOutside = start < 0 || start > total;
    if (startsOutside || size < 0 || start + size > total) {
      const culprit = sizesNode.exists && !startsOutside ? sizesNode : starts ? startsNode : node;
      throw culprit.error(
        `Element ${list} has ${size} entries from entry ${start} on, but there are ${total} in all.`,
      );
    }
    inOrder &&= start === end;
    offsets[list + 1] = end += size;
  }
  if (!starts && end !== total) {
    throw sizesNode.error(`The sizes add up to ${end}, but there are ${total} entries.`);
  }
  if (!starts || inOrder) return { offsets, positions: indices?.subarray(0, end) };

  const positions = sizesNode.blame(() => allocateIds(end));
  for (let list = 0, at = 0; list < sizes.length; list++) {
    for (let from = starts[list]; at < offsets[list + 1]; from++) {
      positions[at++] = indices ? indices[from] : from;
    }
  }
  return { offsets, positions };
}

/** The entries of `data` in the order of the lists. They are copied only if they lie otherwise. */
export function inListOrder<Numbers extends TypedArray>(
  data: Numbers,
  { offsets, positions }: Relation,
): Numbers {
  if (positions) return gather(data, positions);
  return offsets.at(-1) === data.length ? data : (data.subarray(0, offsets.at(-1)) as Numbers);
}
