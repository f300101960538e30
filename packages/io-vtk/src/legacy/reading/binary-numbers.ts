import { allocateTypedArray } from '@meshwright/arrays';
import { type ScalarName, type ScalarType, type TypedArrays, UInt8 } from '@meshwright/types';
import { unpackBits } from '../../model/bits.js';
import { convertOrder } from '../../model/byte-order.js';
import { WINDOW_BYTES } from '../../model/file-window.js';
import type { Ids } from '../../model/ids.js';
import { WideIds } from '../../model/wide-ids.js';
import type { Cursor } from './cursor.js';

/** Moves past `length` bytes, which have to be there, and gives their offset. Messages call them `what`. */
export function passBytes(cursor: Cursor, length: number, what: string): number {
  const { position, remaining } = cursor;
  if (length > remaining) {
    throw cursor.error(
      `Expected ${length} bytes for ${what}, but the file ends after ${remaining}.`,
      position,
    );
  }
  cursor.position += length;
  return position;
}

/** Reads `count` big-endian numbers, straight into the array that keeps them. */
export function readBinaryNumbers<N extends ScalarName>(
  cursor: Cursor,
  type: ScalarType<N>,
  count: number,
  what: string,
): TypedArrays[N] {
  const length = count * type.bytes;
  const start = passBytes(cursor, length, what);
  const numbers = allocateTypedArray(type, count);
  for (let at = 0; at < length; at += WINDOW_BYTES) {
    const piece = new Uint8Array(numbers.buffer, at, Math.min(WINDOW_BYTES, length - at));
    cursor.file.copyTo(piece, start + at);
    convertOrder(piece, type.bytes, 'BigEndian');
  }
  return numbers;
}

/** Reads `count` bits as a byte each. */
export function readBits(cursor: Cursor, count: number, what: string): Uint8Array {
  return unpackBits(readBinaryNumbers(cursor, UInt8, Math.ceil(count / 8), what), count);
}

/** Reads `count` 64-bit integers as 32-bit ids. */
export function readWideIds(cursor: Cursor, count: number, what: string, bound?: number): Ids {
  const start = passBytes(cursor, 8 * count, what);
  const ids = new WideIds(count, { bound });
  let at = start;
  for (const batch of ids.batches()) {
    cursor.file.copyTo(batch, at);
    at += batch.length;
    const misfit = ids.narrow('BigEndian');
    if (!misfit) continue;
    throw cursor.error(
      `Expected numbers that fit 32 bits for ${what}, but found ${misfit.value}.`,
      start + 8 * misfit.index,
    );
  }
  return ids.finish();
}
