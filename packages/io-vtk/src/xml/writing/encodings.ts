import { type ArrayHandle, wrapArray } from '@meshwright/arrays';
import type { Zlib } from '../../compression/codec.js';
import { packBits } from '../../model/bits.js';
import { bytesOf } from '../../model/byte-order.js';
import { piecesOf } from '../../model/output.js';
import { DIGITS, PADDING } from '../base64.js';
import type { Element } from './elements.js';

/** The size of each number in the header of a binary array. */
export const HEADER_BYTES = 8;

/** Large enough that handing a block to another thread costs little beside its work. */
const BLOCK_BYTES = 1 << 18;
const BLOCKS_AT_ONCE = 16;

/** An array as a file stores it in binary. */
export interface StoredArray {
  readonly size: number;
  /** Its bytes, header first, in runs that base64 encodes apart. */
  readonly runs: readonly Iterable<Uint8Array>[];
}

function header(numbers: readonly number[]): Uint8Array {
  return bytesOf(BigUint64Array.from(numbers, BigInt));
}

function numbersOf({ attributes, values }: Element): { values: ArrayHandle; size: number } {
  const stored = attributes?.type === 'Bit' ? wrapArray(packBits(values!.toTypedArray())) : values!;
  return { values: stored, size: stored.length * stored.type.width * stored.type.scalar.bytes };
}

function* rawBytes(values: ArrayHandle, ...first: Uint8Array[]): Iterable<Uint8Array> {
  yield* first;
  for (const piece of piecesOf(values)) yield bytesOf(piece);
}

/** The same bytes in blocks of `size`, of which only the last may be shorter. */
function* inBlocks(pieces: Iterable<Uint8Array>, size: number): Iterable<Uint8Array> {
  let [block, filled] = [new Uint8Array(size), 0];
  for (let piece of pieces) {
    while (piece.length > 0) {
      const part = piece.subarray(0, size - filled);
      block.set(part, filled);
      [piece, filled] = [piece.subarray(part.length), filled + part.length];
      if (filled < size) continue;
      yield block;
      [block, filled] = [new Uint8Array(size), 0];
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
}

/** The values of a `DataArray` after their byte count, in this machine's byte order. */
export function plainArray(array: Element): StoredArray {
  const { values, size } = numbersOf(array);
  return { size: HEADER_BYTES + size, runs: [rawBytes(values, header([size]))] };
}

/** The values of a `DataArray` in compressed blocks, after the sizes of those. */
export async function compressedArray(
  array: Element,
  zlib: Zlib,
  signal?: AbortSignal,
): Promise<StoredArray> {
  const { values, size } = numbersOf(array);
  const pending: Promise<Uint8Array>[] = [];
  for (const block of inBlocks(rawBytes(values), Math.min(size, BLOCK_BYTES))) {
    signal?.throwIfAborted();
    pending.push(zlib.deflate(block));
    await pending.at(-BLOCKS_AT_ONCE);
  }
  const blocks = await Promise.all(pending);
  const sizes = blocks.map((block) => block.length);
  const head = header([blocks.length, BLOCK_BYTES, size % BLOCK_BYTES, ...sizes]);
  return { size: sizes.reduce((sum, each) => sum + each, head.length), runs: [[head], blocks] };
}

/** `pieces` as one run of base64. */
export function* base64Bytes(pieces: Iterable<Uint8Array>): Iterable<Uint8Array> {
  for (const bytes of inBlocks(pieces, 3 << 14)) {
    const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));
    for (let from = 0, to = 0; from < bytes.length; from += 3) {
      // A read past the end gives `undefined`, which shifts as 0.
      const bits = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
      for (let shift = 18; shift >= 0; shift -= 6) text[to++] = DIGITS[(bits >> shift) & 63];
    }
    yield text.fill(PADDING, Math.ceil((4 * bytes.length) / 3));
  }
}
